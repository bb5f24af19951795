import { describe, expect, it } from 'vitest';
import { PAPER_FITS, reactorFits } from '../../../bench/tuning/identification.ts';
import { identifyModel } from '../../../src-main/engines/identification/identify-model.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import type { DataRecord } from '../../../src-main/engines/models/model.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import type { RequestFor } from '../../../src-shared/estimators/tuning-request.ts';
import { hasRealData } from '../../support/real-data.ts';
import { forecastFit, withMissing } from './forecast-fit.ts';
import { tankRun } from './simulated-tank.ts';
import { isThorough } from '../../support/thorough.ts';

type Choices = Partial<RequestFor<'identify'>>;
const TANK: RequestFor<'identify'> = {
  method: 'identify',
  inputs: ['LV-1.OP'],
  outputs: ['LI-2.PV'],
  states: 2,
};
const identify = (records: DataRecord[], choices: Choices = {}) =>
  identifyModel({ records, seed: 1, report: () => undefined }, { ...TANK, ...choices });
const quickly = (record: DataRecord, choices: Choices = {}) =>
  identify([record], { iterations: 4, ...choices });
const short = tankRun(150, 1).seen;
const only = ({ times, inputs, measured }: DataRecord, keep: (row: number) => boolean): DataRecord => {
  const kept = (values: Float64Array) => values.filter((_, row) => keep(row));
  return { times: kept(times), inputs: kept(inputs), measured: kept(measured) };
};

describe('identifying a model', { timeout: 60_000 }, () => {
  it('recovers a nonlinear plant, its order and its noise, with a fifth of the measurements missing', () => {
    const records = [withMissing(tankRun(400, 1).seen, 0.2)];
    const { text, measurementNoise } = identify(records, { states: undefined, iterations: 12 });
    const { truth, seen } = tankRun(400, 2, 0.02, [8, 4.5]);
    expect(readModel(text)).toMatchObject({ step: 30, inputs: TANK.inputs, states: { length: 2 } });
    expect(forecastFit(text, truth, 20, 25, seen)).toBeGreaterThan(90);
    expect(forecastFit(identify(records, { bases: 0 }).text, truth, 20, 25, seen)).toBeLessThan(80);
    expect(Math.abs(Math.sqrt(measurementNoise[0][0]) / 0.02 - 1)).toBeLessThan(0.25);
  });

  it('keeps to a linear model for a linear plant', () => {
    const random = createRandom(1);
    let level = 0;
    const measured = short.inputs.map((opening) => {
      const seen = level + 0.3 * random.normal();
      level = 0.8 * level + 0.02 * opening;
      return seen;
    });
    const { summary, text } = identify([{ ...short, measured }], { states: 1 });
    expect(summary).toContain('linear model with 1 state');
    expect(Number(/([\d.]+) \* x1/.exec(readModel(text).states[0].expression)?.[1])).toBeCloseTo(0.8, 1);
  });

  it('takes its step from jittered rows with gaps, in several runs', () => {
    const random = createRandom(1);
    const records = [1, 3].map((seed) => {
      const run = only(tankRun(250, seed).seen, (row) => row % 12 !== 5 && (row < 100 || row > 130));
      return { ...run, times: run.times.map((time) => time + Math.round(2000 * random.uniform())) };
    });
    const { text } = identify(records, { iterations: 10 });
    expect(readModel(text).step).toBeCloseTo(30, 1);
    expect(forecastFit(text, tankRun(300, 2).truth, 20, 25)).toBeGreaterThan(85);
  });

  it('learns from an output that is measured only in the last fifth of the rows', () => {
    const { seen } = tankRun(600, 1);
    const { text } = quickly({
      ...seen,
      measured: seen.measured.map((level, row) => (row < 490 ? NaN : level)),
    });
    expect(forecastFit(text, tankRun(300, 2).truth, 1, 25)).toBeGreaterThan(80);
  });

  it('repeats itself, reports rising progress, and stops when a report throws', () => {
    const fractions: number[] = [];
    const job = { records: [short], seed: 1, report: (fraction: number) => void fractions.push(fraction) };
    expect(identifyModel(job, { ...TANK, iterations: 4 })).toEqual(quickly(short));
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    expect(() => identifyModel({ ...job, report: () => expect.fail('cancelled') }, TANK)).toThrow(
      'cancelled',
    );
  });

  it.each(['x1', 'u1', '__proto__', '1: "a"'])('takes an input named %s', (name) => {
    const { text, logLikelihood } = quickly(short, { inputs: [name] });
    expect(readModel(text).inputs).toEqual([name]);
    expect(logLikelihood).toBe(quickly(short).logLikelihood);
  });

  it.skipIf(!hasRealData).each([...PAPER_FITS].slice(isThorough ? 0 : -1))(
    'beats the paper on its reactor, with %f missing',
    async (missing, paper) => {
      const fits = await reactorFits(['Ca', 'T'], missing, 20);
      fits.forEach((fit, h) => expect(fit).toBeGreaterThan(Math.max(90, paper[h])));
    },
  );
});

describe('identifying from bad data', { timeout: 30_000 }, () => {
  const measuring = (value: (level: number, row: number) => number) => ({
    ...short,
    measured: short.measured.map(value),
  });

  it.each<[string, DataRecord, Choices?]>([
    ['only 0 rows', only(short, () => false)],
    ['only 1 row,', only(short, (row) => row === 0)],
    ['only 30 rows', only(short, (row) => row < 30)],
    ['Gaps break the data', only(tankRun(400, 1).seen, (row) => row % 30 < 8)],
    ['LI-2.PV is never measured', measuring(() => NaN)],
    ['LI-2.PV has only 5 measurements', measuring((level, row) => (row < 5 ? level : NaN))],
    ['LI-2.PV never changes', measuring(() => 3.1)],
    ['too large', measuring((level) => level * 1e200)],
    ['12 states and these inputs needs at least 56', only(short, (row) => row < 50), { states: 12 }],
    ['LI-2.PV is named twice', short, { inputs: ['LI-2.PV'] }],
  ])('says: %s', (message, record, choices) => {
    expect(() => quickly(record, choices)).toThrow(message);
  });

  it.each<[string, DataRecord, string, Choices?]>([
    ['a constant input', { ...short, inputs: short.inputs.map(() => 5) }, 'LV-1.OP never changes'],
    ['no inputs', { ...short, inputs: new Float64Array(0) }, 'With no inputs', { inputs: [] }],
    ['a run that diverges', measuring((_, row) => 1.1 ** row), 'unstable'],
    ['a wild value', measuring((level, row) => (row === 70 ? 1e12 : level)), 'little better than its mean'],
  ])('gives a model and a warning for %s', (_, record, warning, choices) => {
    const { text, warnings, logLikelihood, curve, tables } = quickly(record, choices);
    expect(warnings.join()).toContain(warning);
    expect(readModel(text).outputs).toHaveLength(1);
    expect([logLikelihood, ...curve.values].every(Number.isFinite)).toBe(true);
    expect(tables.flatMap(({ rows }) => rows.flat())).not.toContain(NaN);
  });
});
