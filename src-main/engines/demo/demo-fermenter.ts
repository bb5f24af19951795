import { createRandom } from '../numerics/random.ts';
import { DEMO_END_SECONDS, runInSteps, type DemoUnit, type UnitRun } from './demo-unit.ts';

const [MINUTE, HOUR] = [60, 3600];
const STEP_SECONDS = 18;
const START_SECONDS = DEMO_END_SECONDS - 24 * HOUR;

/** In the terms of examples/models/fermenter.yaml, whose process noise is for a step 50 times as long. */
export const FERMENTER_TRUTH = {
  step: STEP_SECONDS / HOUR,
  processNoise: [0.000222, 0.000014, 0.002784],
  measurementNoise: [0.0056, 0.0156],
};

const TAGS = [
  { name: 'FY801.PV', unit: '1/h', role: 'D' },
  { name: 'AI802.PV', unit: 'g/L', role: 'Sf' },
  { name: 'AI803.PV', unit: 'g/L', role: 'P_meter' },
];
const SUBSTRATE = { name: 'AI804.LAB', unit: 'g/L', role: 'S_lab' };

/** Each tag, with the model's name for it. */
export const FERMENTER_TAGS = [...TAGS, SUBSTRATE];

function ratesOf([biomass, substrate, product]: number[], dilution: number, feed: number): number[] {
  const growth = (0.48 * (1 - product / 50) * substrate) / (1.2 + substrate + substrate ** 2 / 22);
  return [
    (growth - dilution) * biomass,
    dilution * (feed - substrate) - 2.5 * growth * biomass,
    (2.2 * growth + 0.2) * biomass - dilution * product,
  ];
}

function startFermenter(seed: number): UnitRun {
  // A stream of its own, which leaves the other samples as they are.
  const random = createRandom(seed ^ 0x5eed_f00d);
  const { step, processNoise, measurementNoise } = FERMENTER_TRUTH;
  const noisy = (value: number, variance: number): number => value + Math.sqrt(variance) * random.normal();
  const read = (value: number, variance: number): number => Math.round(1000 * noisy(value, variance)) / 1000;
  let state = [7.5306, 2.5723, 26.6109];
  let [dilution, feed] = [0.165, 18];
  let [sampleAt, changeAt] = [START_SECONDS, START_SECONDS + HOUR];
  return runInSteps(START_SECONDS, STEP_SECONDS, (seconds, inLab) => {
    if (seconds >= changeAt) {
      if (random.uniform() < 0.5) dilution = dilution === 0.165 ? 0.135 : 0.165;
      else feed = feed === 18 ? 22 : 18;
      changeAt += (1 + 2 * random.uniform()) * HOUR;
    }
    const row = [dilution, feed, read(state[2], measurementNoise[1])];
    if (seconds >= sampleAt) {
      const reportedAt = seconds + (15 + 10 * random.uniform()) * MINUTE;
      inLab.push({ takenAt: seconds, reportedAt, value: read(state[1], measurementNoise[0]) });
      sampleAt = seconds + (45 + 30 * random.uniform()) * MINUTE;
    }
    // Euler's method does, since the step is a hundredth of the fastest time constant.
    const rates = ratesOf(state, dilution, feed);
    state = state.map((value, i) => Math.max(0, noisy(value + step * rates[i], processNoise[i])));
    return row;
  });
}

export const FERMENTER: DemoUnit = {
  name: 'fermenter',
  tags: TAGS,
  lab: SUBSTRATE,
  startSeconds: START_SECONDS,
  start: startFermenter,
};
