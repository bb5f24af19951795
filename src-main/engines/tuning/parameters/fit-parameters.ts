import { formatNumber } from '../../../../src-shared/display/format.ts';
import { filterSettings, type FilterSettings } from '../../../../src-shared/estimators/settings.ts';
import type { RequestFor } from '../../../../src-shared/estimators/tuning-request.ts';
import type { TuningResult } from '../../../../src-shared/estimators/tuning.ts';
import { compileModel } from '../../models/compile-model.ts';
import { readModel } from '../../models/file/read-model.ts';
import { updateModelText } from '../../models/file/update-model-text.ts';
import type { DataRecord, Model } from '../../models/model.ts';
import { cholesky } from '../../numerics/cholesky.ts';
import { clamp } from '../../numerics/statistics.ts';
import { countMeasurements, startingLikelihood } from '../check-records.ts';
import { emProgress, endingWarnings } from '../em/em-messages.ts';
import { runEm, type EmOutcome, type EmPass } from '../em/run-em.ts';
import { passOverAll } from '../em/smoothed-run.ts';
import { noisesIn, rounded } from '../file-values.ts';
import { finishByScoring, type MoveAlong } from '../finish-by-scoring.ts';
import { fisherInformationOf, NOT_IDENTIFIABLE, type FisherInformation } from '../fisher-information.ts';
import type { TuningJob } from '../tuning-job.ts';
import { FreeParameters } from './free-parameters.ts';
import { identifiabilityWarnings } from './identifiability.ts';
import { ParameterStep } from './parameter-step.ts';

const FILTERS = { eks: 'ekf', uks: 'ukf', particle: 'pf' } as const;
const USUAL_PASSES = 100;

/** One pass of the thesis's section 5.2.1. The M step is one of Gauss and Newton, which is exact for a parameter that enters linearly. */
export function parameterPass(
  model: Model,
  free: FreeParameters,
  settings: FilterSettings,
  records: DataRecord[],
): EmPass {
  let passes = 0;
  return (point) => {
    free.apply(point);
    const { logLikelihood, runs, divergence } = passOverAll(
      model,
      { ...settings, seed: settings.seed + passes++ },
      records,
      true,
    );
    if (divergence) return null;
    const { curvature, gradient } = new ParameterStep(model, free, runs);
    return { logLikelihood, next: free.stepped(curvature, gradient) };
  };
}

interface ParameterSearch {
  /** The log-likelihoods of the model as given, and as fitted. */
  before: number;
  after: number;
  outcome: EmOutcome;
  information: FisherInformation;
}

/** Leaves the model at the best parameters. */
function searchParameters(
  { records, report, seed }: TuningJob,
  request: RequestFor<'fit'>,
  model: Model,
  free: FreeParameters,
): ParameterSearch {
  const isSampled = request.smoother === 'particle';
  const settings = filterSettings.parse({
    filter: FILTERS[request.smoother],
    members: request.particles,
    seed,
  });
  // A particle filter's likelihood is too noisy to judge by.
  const judge = isSampled ? { ...settings, filter: FILTERS.uks } : settings;
  const before = startingLikelihood(model, judge, records);

  const outcome = runEm(parameterPass(model, free, settings, records), {
    start: free.point,
    mode: isSampled ? 'sampled' : 'accelerated',
    mostPasses: request.iterations ?? USUAL_PASSES,
    confine: (point) => free.confine(point),
    onPass: (curve) => report(emProgress(curve.length), `EM pass ${curve.length}`, curve),
  });
  free.apply(outcome.point);
  const curve = [...outcome.curve];
  const likelihoodHere = (): number => passOverAll(model, judge, records, false).logLikelihood;
  const informationHere = (): FisherInformation => {
    report(0.95, 'Finding the standard errors', curve);
    return fisherInformationOf(
      model,
      judge,
      records,
      free.specs.map((_, k) => () => free.perturb(k)),
    );
  };
  // Particle EM's answer stands, unless a state without process noise held it back.
  const noise = model.processNoise.covariance.slice();
  const isNoiseSingular = !cholesky(noise, model.states.length, noise);
  const finishes = (!isSampled || isNoiseSingular) && request.iterations === undefined;
  let latest: FisherInformation | undefined;
  const stepFromHere = (): MoveAlong => {
    latest = informationHere();
    const [from, to] = [free.point, free.stepped(latest.curvature, latest.gradient)];
    return (share) => free.apply(from.map((value, k) => value + share * (to[k] - value)));
  };
  const ending = finishes ? finishByScoring(stepFromHere, likelihoodHere, curve) : outcome.ending;
  const information = latest ?? informationHere();
  return { before, after: likelihoodHere(), outcome: { ...outcome, curve, ending }, information };
}

export function fitParameters(job: TuningJob, request: RequestFor<'fit'>): TuningResult {
  const tracked = job.settings?.track.filter((name) => !request.parameters.includes(name));
  const model = compileModel(readModel(job.text), tracked);
  const free = new FreeParameters(model, request.parameters);
  const counts = countMeasurements(model, job.records, free.count);
  const { before, after, outcome, information } = searchParameters(job, request, model, free);
  const { curve } = outcome;

  const isImproved = after > before;
  const parameters = free.specs.map(({ name, value, min, max }, k) => {
    const fitted = clamp(rounded(free.values[k], 8), min ?? -Infinity, max ?? Infinity);
    const error = information.standardErrors[k];
    return isImproved
      ? { name, value: fitted, sd: error && rounded(error * free.scales[k], 3) }
      : { name, value, sd: null };
  });
  const text = isImproved
    ? updateModelText(job.text, {
        parameters: parameters.map(({ sd, ...rest }) => ({ ...rest, sd: sd ?? undefined })),
      })
    : job.text;
  const unmeasured = model.spec.outputs
    .filter((_, i) => counts[i] === 0)
    .map(({ name }) => `${name} is never measured, so it did not count.`);
  return {
    text,
    isImproved,
    summary: isImproved
      ? `EM raised the log-likelihood from ${formatNumber(before, 6)} to ${formatNumber(after, 6)} in ${curve.length} passes.`
      : 'EM found no parameters that explain the data better, so the model is unchanged.',
    ...noisesIn(text),
    parameters,
    logLikelihood: Math.max(before, after),
    iterations: curve.length,
    curve: { of: 'log-likelihood', values: curve },
    tables: [
      {
        title: 'Parameters',
        columns: ['Parameter', 'Given', 'Fitted', 'Standard error'],
        rows: parameters.map(({ name, value, sd }, k) => [
          name,
          free.specs[k].value,
          value,
          isImproved ? (sd ?? NOT_IDENTIFIABLE) : null,
        ]),
      },
    ],
    warnings: [...unmeasured, ...endingWarnings(outcome), ...identifiabilityWarnings(free, information)],
  };
}
