import { formatCount } from '../../../../../src-shared/display/format.ts';
import type { TuningRequest } from '../../../../../src-shared/estimators/tuning-request.ts';
import type { TuningResult } from '../../../../../src-shared/estimators/tuning.ts';
import { identifyModel } from '../../../../engines/identification/identify-model.ts';
import { readModel } from '../../../../engines/models/file/read-model.ts';
import { tuneNoise } from '../../../../engines/tuning/noise/tune-noise.ts';
import { tuneParameterCovariance } from '../../../../engines/tuning/parameter-covariance/tune-parameter-covariance.ts';
import { fitParameters } from '../../../../engines/tuning/parameters/fit-parameters.ts';
import type { TuningJob } from '../../../../engines/tuning/tuning-job.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { outliersIn, withoutOutliers } from './outliers.ts';
import type { Tuning } from './tuning-data.ts';

type Request = Exclude<TuningRequest, { method: 'preferential' }>;

const MOST_ROUNDS = 3;

/**
 * The methods that run on one thread. A gate inside a likelihood would reward refusing measurements, and the given
 * noise may be far off. So each round runs ungated, without what the gate refused under the round before's tuning.
 */
export function runTuner(
  { request, text, records, seed, settings }: Tuning<Request>,
  context: TaskContext,
): TuningResult {
  const rounds = settings.gate === undefined ? 1 : MOST_ROUNDS;
  let outliers = records.map((): number[] => []);
  for (let round = 1; ; round++) {
    const result = tuneOnce(request, {
      ...{ text, seed },
      settings: { ...settings, gate: undefined },
      records: records.map((record, i) => withoutOutliers(record, outliers[i])),
      report: (fraction, ...rest) => context.report((round - 1 + fraction) / rounds, ...rest),
    });
    const found =
      round < rounds
        ? records.map((record) => outliersIn(readModel(result.text), settings, record))
        : outliers;
    if (JSON.stringify(found) === JSON.stringify(outliers)) {
      const { length } = outliers.flat();
      if (length > 0)
        result.warnings.push(`The gate kept ${formatCount(length, 'measurement')} out of the tuning.`);
      return result;
    }
    outliers = found;
  }
}

function tuneOnce(request: Request, job: TuningJob): TuningResult {
  switch (request.method) {
    case 'em':
      return tuneNoise(job, request);
    case 'fit':
      return fitParameters(job, request);
    case 'parameter-covariance':
      return tuneParameterCovariance(job, request);
    case 'identify':
      return identifyModel(job, request);
  }
}
