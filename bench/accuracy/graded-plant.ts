import { createRandom, type Random } from '../../src-main/engines/numerics/random.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import type { SensorData, Signal } from '../../src-main/engines/sensors/sensor-data.ts';
import { around, between, eitherSign } from '../diagnosis/kinds/ranges.ts';
import { wander } from '../diagnosis/kinds/signals.ts';

const STEP_SECONDS = 300;
const STEPS_PER_DAY = 86_400 / STEP_SECONDS;
const LAB_EVERY = STEPS_PER_DAY / 3;
const START = Date.UTC(2026, 0, 5);

export const RUNS_WHEN = '{FEED} > 50';

export interface GradedPlant extends Required<SensorData> {
  /** Of each numeric input. One has none. */
  gains: Record<string, number>;
  gradeEffect: number;
  /** 1 in a shutdown. */
  stopped: Uint8Array;
  /** The quality at each step, without the lab's noise. */
  truth: Float64Array;
}

const INPUTS = [
  { name: 'FEED', unit: 't/h', level: 200, spread: 15, atRest: 0 },
  { name: 'TOP', unit: 'degC', level: 130, spread: 4, atRest: 25 },
  { name: 'PRESSURE', unit: 'bara', level: 2, spread: 0.12, atRest: 1 },
  { name: 'REFLUX', unit: 't/h', level: 90, spread: 8, atRest: 0 },
  { name: 'AMBIENT', unit: 'degC', level: 12, spread: 5, atRest: 12 },
];

function throughLag(random: Random, values: Float64Array): Float64Array {
  const [delay, lag] = [Math.round(between(random, 0, 12)), between(random, 1, 14)];
  let state = values[0];
  return values.map((_, k) => (state += (values[Math.max(0, k - delay)] - state) * (1 - Math.exp(-1 / lag))));
}

/** Correlated inputs, two grades, two shutdowns, an unmeasured drift, and a lab value every eight hours while it runs. */
export function gradedPlant(seed: number, days = 42): GradedPlant {
  const random = createRandom(seed);
  const times = Float64Array.from(indexes(0, days * STEPS_PER_DAY), (k) => START + 1000 * STEP_SECONDS * k);
  const wandering = (spread: number, hours: number): Float64Array => {
    const signal = wander(random, spread, 3600 * hours);
    return times.map((_, k) => signal(STEP_SECONDS * (k + 1e4)));
  };
  const stopped = new Uint8Array(times.length);
  for (const share of [between(random, 0.15, 0.4), between(random, 0.6, 0.85)])
    stopped.fill(
      1,
      Math.floor(share * times.length),
      Math.floor(share * times.length + between(random, 0.5, 2.5) * STEPS_PER_DAY),
    );
  let [grade, changeAt] = [1, 0];
  const grades = times.map((_, k) => {
    if (k >= changeAt) [grade, changeAt] = [1 - grade, k + between(random, 2, 7) * STEPS_PER_DAY];
    return grade;
  });

  const gradeEffect = eitherSign(random) * around(random, 4, 1.5);
  const drift = wandering(around(random, 0.25), 72);
  const truth = throughLag(random, grades).map((value, k) => 170 + gradeEffect * value + drift[k]);
  const shared = wandering(1, 12);
  const gains: Record<string, number> = {};
  const inputs = INPUTS.map(({ name, unit, level, spread, atRest }): Signal => {
    const along = between(random, -0.6, 0.6);
    const moves = wandering(Math.sqrt(1 - along ** 2), around(random, 10, 2.5)).map(
      (value, k) => spread * (value + along * shared[k]),
    );
    gains[name] = name === 'AMBIENT' ? 0 : (eitherSign(random) * around(random, 1.6, 2.2)) / spread;
    throughLag(random, moves).forEach((value, k) => (truth[k] += gains[name] * value));
    const values = moves.map((value, k) =>
      stopped[k] ? atRest : level + value + 0.03 * spread * random.normal(),
    );
    return { name, unit, times, values };
  });

  const labs = indexes(0, times.length).filter((k) => k % LAB_EVERY === 72 && !stopped[k]);
  const noise = around(random, 0.4, 1.5);
  const target = {
    name: 'T95',
    unit: 'degC',
    times: Float64Array.from(labs, (k) => times[k]),
    values: Float64Array.from(labs, (k) => truth[k] + noise * random.normal()),
  };
  return {
    target,
    inputs: [...inputs, { name: 'GRADE', unit: null, times, values: grades, labels: ['LIGHT', 'HEAVY'] }],
    conditionTags: new Map([['FEED', { ...inputs[0], labels: null }]]),
    ...{ gains, gradeEffect, stopped, truth },
  };
}
