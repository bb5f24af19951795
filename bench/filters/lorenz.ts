import { Estimation } from '../../src-main/engines/filters/estimation.ts';
import { runRecord } from '../../src-main/engines/filters/run-record.ts';
import { compileModel } from '../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import type { Model } from '../../src-main/engines/models/model.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { filterSettings, type FilterSettings } from '../../src-shared/estimators/settings.ts';
import type { BenchRow } from '../bench-row.ts';
import { simulatedRecord } from './linear-system.ts';

const BURN_IN = 200;

/** Every state is measured, and the plant has no noise of its own. */
function observedModel(
  rates: string[],
  initial: number[],
  step: number,
  variance: number,
  noise: number,
): Model {
  const file = {
    timeUnit: 's',
    step,
    states: Object.fromEntries(rates.map((rate, i) => [`x${i}`, { rate, initial: initial[i], variance }])),
    outputs: Object.fromEntries(rates.map((_, i) => [`y${i}`, { value: `x${i}` }])),
    processNoise: rates.map(() => 0),
    measurementNoise: rates.map(() => noise),
  };
  return compileModel(readModel(JSON.stringify(file, null, 1)));
}

const lorenz63 = (): Model =>
  observedModel(
    ['10 * (x1 - x0)', 'x0 * (28 - x2) - x1', 'x0 * x1 - 8 / 3 * x2'],
    [1.509, -1.531, 25.46],
    0.25,
    2,
    2,
  );

function lorenz96(): Model {
  const x = (i: number): string => `x${(i + 40) % 40}`;
  const rates = indexes(0, 40).map((i) => `(${x(i + 1)} - ${x(i - 2)}) * ${x(i - 1)} - ${x(i)} + 8`);
  return observedModel(
    rates,
    rates.map((_, i) => Number(i === 0)),
    0.05,
    0.001,
    1,
  );
}

interface Experiment {
  name: string;
  model: () => Model;
  settings: Partial<FilterSettings>;
  /** As DAPPER gives it (Raanes and others). */
  published: number;
}

export const LORENZ_EXPERIMENTS: Experiment[] = [
  {
    name: 'Lorenz 63, ensemble of 100',
    model: lorenz63,
    settings: { filter: 'enkf', members: 100, inflation: 1.01 },
    published: 0.56,
  },
  {
    name: 'Lorenz 63, 800 particles',
    model: lorenz63,
    settings: { filter: 'pf', members: 800 },
    published: 0.28,
  },
  {
    name: 'Lorenz 96, ensemble of 40',
    model: lorenz96,
    settings: { filter: 'enkf', members: 40, inflation: 1.06 },
    published: 0.22,
  },
  {
    name: 'Lorenz 96, square-root ensemble of 24',
    model: lorenz96,
    settings: { filter: 'ensrf', members: 24, inflation: 1.02 },
    published: 0.18,
  },
];

/** The mean over rows of the root mean square error after each correction. */
export function analysisError({ model: make, settings }: Experiment, rows: number, seed = 1): number {
  const model = make();
  const record = simulatedRecord(model, BURN_IN + rows, seed);
  const estimation = new Estimation(model, filterSettings.parse({ ...settings, seed }));
  const { mean } = estimation;
  let total = 0;
  const logLikelihood = runRecord(model, estimation, record, (row) => {
    const squares = mean.reduce(
      (sum, value, i) => sum + (value - record.states[row * mean.length + i]) ** 2,
      0,
    );
    if (row >= BURN_IN) total += Math.sqrt(squares / mean.length);
  });
  return Number.isFinite(logLikelihood) ? total / rows : Infinity;
}

export function benchLorenz(): BenchRow[] {
  return LORENZ_EXPERIMENTS.map((experiment) => ({
    name: `${experiment.name}: error over 10,000 corrections`,
    ours: analysisError(experiment, 10_000),
    peer: experiment.published,
    unit: '',
    peerName: "DAPPER's published figure",
    target: 1.1,
  }));
}
