import { describe, expect, it } from 'vitest';
import { heldOutError } from '../../../bench/tuning/preferential.ts';
import { compareLoops } from '../../../examples/penicillin-control.ts';
import { simulate } from '../../../src-main/engines/models/simulate.ts';
import { geneticSearch } from '../../../src-main/engines/numerics/genetic-search.ts';
import { patternSearch } from '../../../src-main/engines/numerics/pattern-search.ts';
import { searchInBatches } from '../../../src-main/engines/numerics/search-in-batches.ts';
import { preferentialCosts } from '../../../src-main/engines/tuning/preferential/calibration-errors.ts';
import { preferentialProblem } from '../../../src-main/engines/tuning/preferential/problem.ts';
import { tunePreferential } from '../../../src-main/engines/tuning/preferential/tune-preferential.ts';
import { hasRealData } from '../../support/real-data.ts';
import { estimate, modelFrom, rmsDifference } from '../filters/support.ts';
import { jobOf } from './job.ts';

const lag = (changes = {}) =>
  JSON.stringify({
    timeUnit: 's',
    step: 1,
    parameters: { gain: 3 },
    let: { scaled: 'gain * x' },
    states: { x: { next: '0.9 * x', initial: 0, variance: 1 } },
    outputs: { y: 'x' },
    processNoise: [1],
    measurementNoise: [1],
    ...changes,
  });
const poor = lag({ processNoise: [1e-3] });

function plantRun(rows) {
  const grid = { times: new Float64Array(rows).map((_, row) => 1000 * row), inputs: new Float64Array(0) };
  const { states, outputs } = simulate(modelFrom(lag()), grid, { noise: true, seed: 4 });
  return { ...grid, measured: outputs, states };
}
const run = plantRun(300);
const problemOf = (job, expression = 'x', values = run.states, extra = undefined) =>
  preferentialProblem(job, { prefer: [{ expression }] }, [[values]], extra);
const tune = (job, problem = problemOf(job)) =>
  tunePreferential(job, problem, async (points) => preferentialCosts(problem, points));

describe('the searches', () => {
  const rastrigin = (point) =>
    point.reduce((total, x) => total + (x - 1) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * (x - 1)), 0);
  const costs = async (points) => points.map(rastrigin);

  it('the genetic one finds the deepest of a hundred valleys', async () => {
    const { point } = await geneticSearch(costs, {
      start: [-4, -4],
      low: -5,
      high: 5,
      population: 40,
      generations: 60,
      seed: 1,
    });
    for (const x of point) expect(Math.abs(x - 1)).toBeLessThan(0.2);
  });

  it('one in batches ends where it would alone', async () => {
    const search = (costOf) => patternSearch(costOf, [3.3, -2.4, 0.2], [1, 1, 1], 6);
    expect(await searchInBatches(search, costs, { size: 4, mostBatches: 1000 })).toEqual(search(rastrigin));
  });
});

describe('preferential estimation', () => {
  it('does as well as the true Kalman filter, for an expression, and reports an unscored state', async () => {
    const job = jobOf(poor, run);
    const problem = problemOf(
      job,
      'scaled + 1',
      run.states.map((x) => 3 * x + 1),
      [new Map([['x', run.states]])],
    );
    const result = await tune(job, problem);
    const squareOf = (text) => rmsDifference(estimate(modelFrom(text), run).means, run.states) ** 2;
    expect(squareOf(result.text)).toBeLessThanOrEqual(squareOf(lag()));
    expect(result.curve.values.at(-1)).toBeCloseTo(9 * squareOf(result.text), 9);
    const [name, isPreferred, bias, , sd, , before, after] = result.tables[0].rows[1];
    expect([name, isPreferred]).toEqual(['x', 'no']);
    expect(bias ** 2 + sd ** 2).toBeCloseTo(squareOf(poor), 9);
    expect([before, after]).toEqual([
      expect.closeTo(squareOf(poor), 9),
      expect.closeTo(squareOf(result.text), 9),
    ]);
  });

  it('gives confidence intervals of the right size, which the cost cannot see', async () => {
    const vague = lag({
      states: { x: { next: '0.9 * x', initial: 0, variance: 1e4 } },
      processNoise: [10],
      measurementNoise: [1e4],
    });
    const { processNoise, measurementNoise } = await tune(jobOf(vague, run));
    // The plant has 1 for each.
    for (const [[variance]] of [processNoise, measurementNoise])
      expect(Math.abs(Math.log(variance))).toBeLessThan(Math.log(1.5));
  });

  it('gives the same result however a batch is split', async () => {
    const short = plantRun(30);
    const job = jobOf(poor, short);
    const problem = problemOf(job, 'x', short.states);
    const copy = structuredClone(problem);
    const split = async (points) =>
      points
        .toReversed()
        .flatMap((point) => preferentialCosts(copy, [point]))
        .reverse();
    expect(await tunePreferential(job, problem, split)).toEqual(await tune(job, problem));
  });

  it('leaves a zero variance, and holds the noise of an output that is never measured', async () => {
    const text = lag({ processNoise: [0], outputs: { y: 'x', z: 'x' }, measurementNoise: [1, 7] });
    const measured = Float64Array.from([...run.measured].flatMap((y) => [y, NaN]));
    const result = await tune(jobOf(text, { ...run, measured }));
    expect(result.curve.values.at(-1)).toBeLessThan(0.8);
    expect(result.measurementNoise[1][1]).toBe(7);
    expect(result.warnings.join()).toContain('z is never measured');
  });

  it('gives the cause when no noise keeps the filter going', async () => {
    const text = lag({ states: { x: { next: 'sqrt(-1 - x^2)', initial: 0, variance: 1 } } });
    await expect(tune(jobOf(text, run))).rejects.toThrow(/The filter diverged.*No noise/);
  });

  it('refuses what it cannot tune on', () => {
    expect(() => problemOf(jobOf(poor, run), 'scaledd')).toThrow(/"scaledd" cannot be worked out.*scaled/);
    expect(() =>
      problemOf(
        jobOf(poor, run),
        'x',
        run.states.map(() => NaN),
      ),
    ).toThrow('x has 0 calibration values');
    expect(() => problemOf(jobOf(poor, plantRun(4)))).toThrow('Give it more rows');
    const plant = { text: lag({ outputs: { w: 'x' } }), runs: 2 };
    expect(() => preferentialProblem(jobOf(poor, run), { prefer: [{ expression: 'x' }], plant }, [])).toThrow(
      'no output "y"',
    );
  });

  it.skipIf(!hasRealData)('beats tuning for all states on other penicillin batches', async () => {
    const preferred = await heldOutError(['cS'], 2);
    expect(preferred).toBeLessThan(0.005);
    expect(preferred).toBeLessThan(0.7 * (await heldOutError(['cX', 'cS', 'V'], 2)));
  });

  it("closes the paper's loop more tightly, when calibrated on a plant model", async () => {
    const { standard, preferential } = await compareLoops(1, 20);
    expect(preferential.trackingError).toBeLessThan(0.9 * standard.trackingError);
    expect(preferential.product).toBeCloseTo(2.428, 1);
  });
});
