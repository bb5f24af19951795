import { formatNumber } from '../../../../src-shared/display/format.ts';
import type { FilterSettings } from '../../../../src-shared/estimators/settings.ts';
import type { FindingTable, TuningResult } from '../../../../src-shared/estimators/tuning.ts';
import type { Model } from '../../models/model.ts';
import { noiseOf } from '../../models/noise.ts';
import { sum } from '../../numerics/statistics.ts';
import { fisherInformationOf, NOT_IDENTIFIABLE } from '../fisher-information.ts';
import type { TuningJob } from '../tuning-job.ts';
import type { NoiseUnknowns } from './noise-unknowns.ts';

const FINITE_DIFFERENCE_STEP = 1e-5;
/** A variance whose standard error is over this share of it is known only to within a factor of two or so. */
const POORLY_KNOWN = 0.3;
/** In log-likelihood: what a step of under half a standard error gains. */
const NO_EVIDENCE = 0.1;

/** The standard error of each tuned entry of Q and R, with a table of the variances and a warning for the doubtful ones. */
export function noiseErrors(
  model: Model,
  unknowns: NoiseUnknowns,
  { records, report, settings, curve }: TuningJob & { settings: FilterSettings; curve: number[] },
): {
  standardErrors: TuningResult['standardErrors'];
  table: FindingTable;
  warnings: string[];
  isAtOptimum: boolean;
} {
  const { spec } = model;
  const sides = [
    { key: 'processNoise', label: 'Process noise', names: spec.states, block: unknowns.process },
    { key: 'measurementNoise', label: 'Measurement noise', names: spec.outputs, block: unknowns.measurement },
  ] as const;
  const entries = sides.flatMap((side) =>
    side.block.places.map(([i, j]) => ({
      ...side,
      i,
      j,
      size: Math.sqrt(model[side.key].covariance.length),
    })),
  );
  const differenceSteps = entries.map(({ key, i, j, size }, done) => () => {
    report(0.9 + (0.1 * done) / entries.length, 'Finding the standard errors', curve);
    const { covariance } = model[key];
    const kept = covariance.slice();
    const by = FINITE_DIFFERENCE_STEP * Math.sqrt(kept[i * size + i] * kept[j * size + j]);
    covariance[i * size + j] = covariance[j * size + i] = kept[i * size + j] + by;
    return { by, undo: () => covariance.set(kept) };
  });
  const {
    standardErrors: errors,
    gradient,
    covariance,
  } = fisherInformationOf(model, settings, records, differenceSteps);
  const count = entries.length;
  const hasEffect = (at: number): boolean => covariance[at * (count + 1)] > 0;
  const gainInReach =
    sum(covariance.map((value, at) => value * gradient[at % count] * gradient[Math.floor(at / count)])) / 2;

  const [processNoise, measurementNoise] = sides.map(({ names }) =>
    names.map(() => names.map((): number | null => null)),
  );
  const standardErrors = { processNoise, measurementNoise };
  const table: FindingTable = {
    title: 'Variances',
    columns: ['Noise', 'Given', 'Tuned', 'Standard error'],
    rows: [],
  };
  const warnings: string[] = [];
  entries.forEach(({ key, label, names, i, j, size }, at) => {
    const error = (standardErrors[key][i][j] = standardErrors[key][j][i] = errors[at]);
    if (i !== j) return;
    const [name, value] = [`${label} of ${names[i].name}`, model[key].covariance[i * size + i]];
    const given = noiseOf(spec[key]).covariance[i * names.length + i];
    table.rows.push([name, given, value, error ?? NOT_IDENTIFIABLE]);
    if (error === null && hasEffect(at))
      warnings.push(`${name} is not identifiable: a change in another variance makes up for one in it.`);
    else if (error === null && value < given / 2)
      warnings.push(`${name} came out as next to 0, so it has no standard error.`);
    else if (error === null)
      warnings.push(`${name} has no effect on the measurements, so the data cannot tell it.`);
    else if (error > POORLY_KNOWN * value)
      warnings.push(
        `${name} is barely told by the data: ${formatNumber(value, 2)}, with a standard error of ${formatNumber(error, 2)}.`,
      );
  });
  return {
    standardErrors,
    table,
    warnings,
    isAtOptimum: gainInReach < NO_EVIDENCE && errors.every((_, at) => hasEffect(at)),
  };
}
