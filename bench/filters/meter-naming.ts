import { FilterDiagnosis } from '../../src-main/engines/filters/diagnostics/diagnose-filter.ts';
import { MeterCheck } from '../../src-main/engines/filters/diagnostics/meters/meter-check.ts';
import { Estimation } from '../../src-main/engines/filters/estimation.ts';
import { compileModel } from '../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import type { FilterVerdict } from '../../src-shared/estimators/diagnostics.ts';
import { filterSettings } from '../../src-shared/estimators/settings.ts';
import type { BenchRow } from '../bench-row.ts';

const [ROWS, ONSET] = [1200, 600];

interface Meter {
  value: string;
  of(a: number, b: number): number;
  /** Its deviation at the middle of its range of draws, and the rows in which it reads. */
  sd?: number;
  every?: number;
  phase?: number;
}

const onA: Meter = { value: 'a', of: (a) => a };
const onB: Meter = { value: 'b', of: (_, b) => b };

/** Meters on two tanks in series. */
export const LAYOUTS = {
  three: [onA, onA, onA],
  'two and a lab': [onA, onA, { ...onA, sd: 0.1, every: 20 }],
  'three in turn': [0, 1, 2].map((phase) => ({ ...onA, every: 3, phase })),
  nonlinear: [onA, { value: 'sqrt(a)', of: Math.sqrt, sd: 0.05 }, { value: 'a^2', of: (a) => a * a, sd: 7 }],
  balances: [onA, onB, { value: 'a + b', of: (a, b) => a + b }, { value: 'a - b', of: (a, b) => a - b }],
  two: [onA, onA],
} satisfies Record<string, Meter[]>;

const FAULTS = ['drift', 'step', 'freeze'] as const;
/** Sound meters, on a plant or with noise that the model does not describe. */
export const NUISANCES = ['none', 'leak', 'spikes', 'coloured', 'noisier', 'quantised'] as const;
type Trouble = (typeof FAULTS)[number] | (typeof NUISANCES)[number];

/** The plant is simulated here, apart from the model. An offset ends at 3 to 10 of the noisiest meter's deviations. */
export function meterTrial(meters: Meter[], trouble: Trouble, seed: number): { verdict: FilterVerdict; faulty: string } {
  const random = createRandom(seed);
  const shares = meters.map(() => 0.5 + random.uniform());
  const sds = meters.map(({ sd = 0.3 }, i) => sd * shares[i]);
  const faulty = Math.floor(random.uniform() * meters.length);
  const unit = Math.max(meters[faulty].sd ?? 0.3, meters[faulty].every ? 0.3 : 0) * Math.max(...shares);
  const offset = (random.uniform() < 0.5 ? -1 : 1) * (3 + 7 * random.uniform()) * unit;
  const file = {
    ...{ timeUnit: 's', step: 1, inputs: ['feed'] },
    states: {
      a: { next: '0.9 * a + feed', initial: 10, variance: 1 },
      b: { next: '0.8 * b + 0.1 * a', initial: 5, variance: 1 },
    },
    outputs: Object.fromEntries(meters.map(({ value }, i) => [`m${i}`, { value }])),
    ...{ processNoise: [0.04, 0.04], measurementNoise: sds.map((sd) => sd * sd) },
  };
  const model = compileModel(readModel(JSON.stringify(file, null, 1)));
  const estimation = new Estimation(model, filterSettings.parse({}));
  const [diagnosis, check] = [new FilterDiagnosis(Object.keys(file.outputs)), new MeterCheck(model)];
  const [noises, readings] = [meters.map(() => 0), meters.map(() => NaN)];
  let [a, b] = [10, 5];
  for (let row = 0; row < ROWS; row++) {
    const measured = Float64Array.from(meters, ({ of, every = 1, phase = 0 }, i) => {
      const keep = trouble === 'coloured' ? 0.8 : 0;
      noises[i] = keep * noises[i] + Math.sqrt(1 - keep * keep) * sds[i] * random.normal();
      if (row % every !== phase) return NaN;
      const isAtFault = i === faulty && row >= ONSET;
      if (isAtFault && trouble === 'freeze') return readings[i];
      let reading = of(a, b) + noises[i] * (trouble === 'noisier' ? 3 : 1);
      if (isAtFault && trouble === 'step') reading += offset;
      if (isAtFault && trouble === 'drift') reading += (offset * (row - ONSET)) / (ROWS - ONSET);
      if (trouble === 'spikes' && random.uniform() < 0.03) reading += 20 * sds[i];
      if (trouble === 'quantised') reading = 3 * sds[i] * Math.round(reading / (3 * sds[i]));
      return (readings[i] = reading);
    });
    const inputs = Float64Array.of(Math.floor(row / 70) % 2 ? 1.4 : 1);
    estimation.step(1000 * row, inputs, measured);
    diagnosis.add(estimation.innovation);
    check.add(1000 * row, inputs, measured, estimation.mean);
    const leak = trouble === 'leak' && row >= ONSET ? 0.4 : 0;
    [a, b] = [0.9 * a + inputs[0] - leak + 0.2 * random.normal(), 0.8 * b + 0.1 * a + 0.2 * random.normal()];
  }
  return { verdict: diagnosis.result(estimation.divergence, check.overall()).verdict, faulty: `m${faulty}` };
}

export function outcomeOf({ verdict, faulty }: ReturnType<typeof meterTrial>): 'right' | 'among' | 'missed' | 'wrong' {
  const suspects = verdict.meters?.suspects;
  if (!suspects) return 'missed';
  return !suspects.includes(faulty) ? 'wrong' : suspects.length > 1 ? 'among' : 'right';
}

/** The thresholds were set on seeds under 1,000. */
export function benchMeterNaming(firstSeed = 10_000, runs = 200): BenchRow[] {
  const row = (name: string, ours: number, peer: number): BenchRow => ({ name, ours, peer, unit: 'runs', peerName: 'all runs', target: 0.01 });
  return Object.entries(LAYOUTS).flatMap(([layout, meters]) => {
    const trials = (trouble: Trouble, k: number): ReturnType<typeof meterTrial>[] =>
      indexes(0, runs).map((run) => meterTrial(meters, trouble, firstSeed + k * runs + run));
    const faults = FAULTS.map((fault, k) => {
      const outcomes = trials(fault, k).map(outcomeOf);
      const [right, among, missed, wrong] = ['right', 'among', 'missed', 'wrong'].map((kind) => outcomes.filter((outcome) => outcome === kind).length);
      return row(`${layout}, ${fault}: wrong meter (${right} right, ${among} undecided, ${missed} missed)`, wrong, runs);
    });
    const blamed = NUISANCES.flatMap((nuisance, k) => trials(nuisance, FAULTS.length + k).flatMap(({ verdict }) => verdict.meters?.fault ?? []));
    const named = blamed.filter((fault) => fault !== 'disagree').length;
    return [...faults, row(`${layout}, all sound: one named (${blamed.length - named} said to disagree)`, named, runs * NUISANCES.length)];
  });
}
