import { InputError } from '../../../../src-shared/api/errors.ts';
import type { FilterSettings } from '../../../../src-shared/estimators/settings.ts';
import type { RequestFor } from '../../../../src-shared/estimators/tuning-request.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { compileModel } from '../../models/compile-model.ts';
import { readModel } from '../../models/file/read-model.ts';
import type { DataRecord } from '../../models/model.ts';
import { countMeasurements } from '../check-records.ts';
import { DEFAULT_FILTER } from '../default-filter.ts';
import type { TuningJob } from '../tuning-job.ts';
import { plantRuns } from './plant-runs.ts';
import { compileQuantities } from './quantities.ts';

const FEWEST_CALIBRATIONS = 3;
/** With fewer calibration values than this for each variance, the search can fit their accidents. */
const CALIBRATIONS_PER_UNKNOWN = 5;

interface CalibrationRun {
  record: DataRecord;
  /** For each quantity, its true value in each row, or NaN. */
  truths: Float64Array[];
}

/** Plain data, for a worker. */
export interface PreferentialProblem {
  text: string;
  settings: FilterSettings;
  /** Expressions. The first `preferred` of them make the cost, and the rest are states that are only reported. */
  quantities: string[];
  preferred: number;
  runs: CalibrationRun[];
  /** The outputs whose noise is tuned: those that are ever measured. */
  outputs: number[];
  warnings: string[];
}

/**
 * `calibration` has, for each record and each preferred expression, a value per row or NaN. `trueStates` has, for
 * each record, such values by the name of a state. They are reported and not scored. A plant model replaces both.
 */
export function preferentialProblem(
  job: TuningJob,
  { prefer, plant }: RequestFor<'preferential'>,
  calibration: Float64Array[][],
  trueStates: Map<string, Float64Array>[] = [],
): PreferentialProblem {
  const model = compileModel(readModel(job.text));
  const { spec } = model;
  const preferred = prefer.map(({ expression }) => expression.trim());
  compileQuantities(spec, preferred, 'the model');
  const plantSpec = plant && readModel(plant.text, 'The plant model');
  const isKnown = (name: string): boolean =>
    plantSpec
      ? plantSpec.states.some((state) => state.name === name)
      : trueStates.some((run) => run.has(name));
  const others = spec.states
    .map(({ name }) => name)
    .filter((name) => !preferred.includes(name) && isKnown(name));
  const quantities = [...preferred, ...others];
  const runs = plantSpec
    ? plantRuns(job, spec, { spec: plantSpec, runs: plant.runs }, quantities)
    : job.records.map((record, run) => ({
        record,
        truths: [
          ...preferred.map((_, k) => calibration.at(run)?.at(k)),
          ...others.map((name) => trueStates.at(run)?.get(name)),
        ].map((values) => values ?? record.times.map(() => NaN)),
      }));

  const unknowns = spec.states.length + spec.outputs.length;
  const counts = countMeasurements(
    model,
    runs.map(({ record }) => record),
    unknowns,
  );
  const warnings = spec.outputs
    .filter((_, i) => counts[i] === 0)
    .map(({ name }) => `${name} is never measured, so its noise stays as it is.`);
  preferred.forEach((expression, k) => {
    const count = runs.reduce((total, { truths }) => total + truths[k].filter(Number.isFinite).length, 0);
    const has = `${expression} has ${formatCount(count, 'calibration value')}`;
    if (count < FEWEST_CALIBRATIONS)
      throw new InputError(
        `${has}, and tuning needs at least ${FEWEST_CALIBRATIONS}. Give it more, or a model of the plant.`,
      );
    if (count < CALIBRATIONS_PER_UNKNOWN * unknowns)
      warnings.push(`${has}, which is few for ${unknowns} variances. Check the result on another run.`);
  });
  const outputs = [...counts.keys()].filter((i) => counts[i] > 0);
  const { text, settings = DEFAULT_FILTER } = job;
  return { text, settings, quantities, preferred: preferred.length, runs, outputs, warnings };
}
