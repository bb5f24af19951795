import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatNumber } from '../../../../src-shared/display/format.ts';
import type { FindingTable, TuningResult } from '../../../../src-shared/estimators/tuning.ts';
import { readModel } from '../../models/file/read-model.ts';
import { updateModelText } from '../../models/file/update-model-text.ts';
import { geneticSearch, type BatchCost } from '../../numerics/genetic-search.ts';
import { patternSearch } from '../../numerics/pattern-search.ts';
import { searchInBatches } from '../../numerics/search-in-batches.ts';
import { clamp } from '../../numerics/statistics.ts';
import { noisesIn } from '../file-values.ts';
import type { TuningJob } from '../tuning-job.ts';
import { calibrationErrors, type CalibrationErrors } from './calibration-errors.ts';
import type { PreferentialProblem } from './problem.ts';
import { scaleCovariances } from './scale-covariances.ts';
import { noisesAt } from './scaled-noise.ts';

/** The powers of ten by which a variance may change. */
const [LOW, HIGH] = [-8, 6];
/** The search is sized by rows to filter, and not by the clock, so that a seed always gives the same result. */
const BUDGET = { rows: 6e6, leastPoints: 400, mostPoints: 2000, geneticShare: 0.6 };
const LOCAL = { batch: 8, step: 1, halvings: 5 };

/** The best point that either search tried, and the best cost after each batch. */
async function search(
  job: TuningJob,
  problem: PreferentialProblem,
  evaluate: BatchCost,
  { size, givenCost }: { size: number; givenCost: number },
): Promise<{ point: number[]; curve: number[] }> {
  const rows = problem.runs.reduce((total, { record }) => total + record.times.length, 0);
  const budget = clamp(BUDGET.rows / rows, BUDGET.leastPoints, BUDGET.mostPoints);
  const curve: number[] = [];
  let [best, tried] = [{ point: [] as number[], cost: givenCost }, 0];
  const costsIn =
    (stage: string): BatchCost =>
    async (wanted) => {
      const points = wanted.map((point) => point.map((power) => clamp(power, LOW, HIGH)));
      const costs = await evaluate(points);
      costs.forEach((cost, i) => {
        if (cost < best.cost) best = { point: points[i], cost };
      });
      if (best.cost < Infinity) curve.push(best.cost);
      tried += points.length;
      job.report(Math.min(0.99, tried / budget), `${stage}, ${tried} tunings tried`, curve);
      return costs;
    };
  const population = clamp(10 * size, 20, Math.round(budget / 16));
  const found = await geneticSearch(costsIn('Genetic search'), {
    start: new Array<number>(size).fill(0),
    low: LOW,
    high: HIGH,
    population,
    generations: Math.floor((BUDGET.geneticShare * budget) / population),
    seed: job.seed,
  });
  const steps = found.point.map(() => LOCAL.step);
  if (found.cost < Infinity)
    await searchInBatches(
      (costOf) => patternSearch(costOf, found.point, steps, LOCAL.halvings),
      costsIn('Local search'),
      {
        size: LOCAL.batch,
        mostBatches: Math.floor((budget - tried) / LOCAL.batch),
      },
    );
  return { point: best.point, curve };
}

function errorTable(
  { quantities, preferred }: PreferentialProblem,
  stages: (CalibrationErrors | null)[],
): FindingTable {
  return {
    title: 'Error against the calibration values (true less estimated)',
    columns: [
      'Quantity',
      'Preferred',
      ...['Bias', 'Standard deviation', 'Mean square'].flatMap((what) => [`${what} before`, `${what} after`]),
    ],
    rows: quantities.map((quantity, k) => [
      quantity,
      k < preferred ? 'yes' : 'no',
      ...(['bias', 'sd', 'meanSquare'] as const).flatMap((key) =>
        stages.map((stage) => (stage && Number.isFinite(stage.errors[k][key]) ? stage.errors[k][key] : null)),
      ),
    ]),
  };
}

/** Bodizs, Srinivasan and Bonvin. `evaluate` is `preferentialCosts`, on any number of workers. Three passes of the filter run here. */
export async function tunePreferential(
  job: TuningJob,
  problem: PreferentialProblem,
  evaluate: (points: number[][]) => Promise<number[]>,
): Promise<TuningResult> {
  const spec = readModel(problem.text);
  const given = calibrationErrors(problem, []);
  const before = typeof given === 'string' ? null : given;
  const { point, curve } = await search(job, problem, evaluate, {
    size: spec.states.length + problem.outputs.length,
    givenCost: before?.cost ?? Infinity,
  });
  const tuned = point.length > 0 ? calibrationErrors(problem, point) : given;
  if (typeof tuned === 'string')
    throw new InputError(
      `${tuned} No noise that the search tried cures that: check the equations, and give the states bounds or a better first guess.`,
    );
  const isImproved = point.length > 0;
  const { text, errors: after } = isImproved
    ? scaleCovariances(
        { ...problem, text: updateModelText(problem.text, noisesAt(spec, problem.outputs, point)) },
        tuned,
      )
    : { text: problem.text, errors: tuned };

  const warnings = [...problem.warnings];
  if (typeof given === 'string') warnings.push(`The model as given fails on the data. ${given}`);
  if (before && after.logLikelihood < before.logLikelihood)
    warnings.push(
      'The tuned noises serve the preferred estimates, and describe the measurements less well than before. Do not rely on the bands.',
    );
  const names = new Intl.ListFormat('en-GB').format(problem.quantities.slice(0, problem.preferred));
  const error = problem.preferred > 1 ? 'sum of the mean squared errors' : 'mean squared error';
  return {
    text,
    isImproved,
    summary: isImproved
      ? `The ${error} in ${names} ${before ? `fell from ${formatNumber(before.cost)} to` : 'is now'} ${formatNumber(after.cost)}.`
      : `The search found no noise that lowers the error in ${names}, so the model is unchanged.`,
    ...noisesIn(text),
    parameters: [],
    logLikelihood: after.logLikelihood,
    iterations: curve.length,
    curve: { of: 'cost', values: curve },
    tables: [errorTable(problem, [before, after])],
    warnings,
  };
}
