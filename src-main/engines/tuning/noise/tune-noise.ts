import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatNumber } from '../../../../src-shared/display/format.ts';
import type { RequestFor } from '../../../../src-shared/estimators/tuning-request.ts';
import type { TuningResult } from '../../../../src-shared/estimators/tuning.ts';
import { compileModel } from '../../models/compile-model.ts';
import { readModel } from '../../models/file/read-model.ts';
import { updateModelText } from '../../models/file/update-model-text.ts';
import type { Model } from '../../models/model.ts';
import { clamp } from '../../numerics/statistics.ts';
import { countMeasurements, startingLikelihood } from '../check-records.ts';
import { DEFAULT_FILTER } from '../default-filter.ts';
import { emProgress, endingWarnings } from '../em/em-messages.ts';
import { runEm, type EmOptions, type EmOutcome } from '../em/run-em.ts';
import { passOverAll, type SmoothedRun } from '../em/smoothed-run.ts';
import { noisesIn, plainNoise, rounded, rowsOf } from '../file-values.ts';
import { finishByScoring } from '../finish-by-scoring.ts';
import {
  fisherInformationOf,
  type FiniteDifferenceStep,
  type FisherInformation,
} from '../fisher-information.ts';
import type { TuningJob } from '../tuning-job.ts';
import { ExpectedNoise } from './expected-noise.ts';
import { holdCollapsedNoise } from './hold-collapsed-noise.ts';
import { noiseErrors } from './noise-errors.ts';
import { noiseStep } from './noise-step.ts';
import { NoiseUnknowns } from './noise-unknowns.ts';

const USUAL_PASSES = 300;
/** The second start's process noise, as a share of the given one. */
const QUIET_START = 0.01;

/** Leaves the model at the best point. `mode` is plain only to measure what acceleration gains. */
export function maximiseNoiseLikelihood(
  model: Model,
  unknowns: NoiseUnknowns,
  { records, report, settings = DEFAULT_FILTER }: Pick<TuningJob, 'records' | 'report' | 'settings'>,
  { mode, mostPasses }: Pick<EmOptions, 'mode' | 'mostPasses'>,
): EmOutcome {
  const expected = new ExpectedNoise(model);
  const start = unknowns.encode(model.processNoise.covariance, model.measurementNoise.covariance, model);
  if (start.length === 0)
    throw new InputError(
      ['Everything is held fixed, so there is nothing to tune.', ...unknowns.warnings].join(' '),
    );
  let spent: SmoothedRun[] = [];
  const outcome = runEm(
    (point) => {
      unknowns.apply(point);
      const { logLikelihood, runs, divergence } = passOverAll(model, settings, records, true, spent);
      if (divergence) return null;
      spent = runs;
      const measurement = expected.measurement(runs, unknowns.measurement.isFull);
      return {
        logLikelihood,
        next: unknowns.encode(expected.process(runs), measurement, unknowns.expectedStart(runs)),
      };
    },
    {
      start,
      mode,
      mostPasses,
      onPass: (curve) => report(emProgress(curve.length), `EM pass ${curve.length}`, curve),
    },
  );
  unknowns.apply(outcome.point);
  return outcome;
}

/** EM, and then steps on the likelihood if it stopped short. Leaves the model at the best point. */
function searchNoise(
  job: TuningJob,
  { iterations }: RequestFor<'em'>,
  model: Model,
  unknowns: NoiseUnknowns,
): { outcome: EmOutcome; errors: ReturnType<typeof noiseErrors> } {
  const outcome = maximiseNoiseLikelihood(model, unknowns, job, {
    mode: 'accelerated',
    mostPasses: iterations ?? USUAL_PASSES,
  });
  const { settings = DEFAULT_FILTER } = job;
  const curve = [...outcome.curve];
  const errorsHere = (): ReturnType<typeof noiseErrors> =>
    noiseErrors(model, unknowns, { ...job, settings, curve });
  const errors = errorsHere();
  if (errors.isAtOptimum || iterations !== undefined) return { outcome, errors };

  const likelihoodHere = (): number => {
    job.report(emProgress(curve.length), `EM pass ${curve.length}`, curve);
    return passOverAll(model, settings, job.records, false).logLikelihood;
  };
  const informationBy = (differenceSteps: FiniteDifferenceStep[]): FisherInformation =>
    fisherInformationOf(model, settings, job.records, differenceSteps);
  const climb = (reach: 'variances' | 'all'): EmOutcome['ending'] =>
    finishByScoring(
      () => noiseStep(model, unknowns, reach, informationBy, likelihoodHere),
      likelihoodHere,
      curve,
    );
  // A correlation has no slope to go by while its variances are far too small.
  if (unknowns.process.isFull || unknowns.measurement.isFull) climb('variances');
  const ending = climb('all');
  return { outcome: { ...outcome, curve, ending }, errors: errorsHere() };
}

/** Tracked parameters make the likelihood rough where the process noise is far too large, and EM can stick there. */
function searchFromTwoStarts(...search: Parameters<typeof searchNoise>): ReturnType<typeof searchNoise> {
  const [, , model, unknowns] = search;
  const { processNoise, measurementNoise } = model;
  const quiet = unknowns.encode(
    processNoise.covariance.map((value) => QUIET_START * value),
    measurementNoise.covariance,
    model,
  );
  const first = searchNoise(...search);
  const reached = unknowns.encode(processNoise.covariance, measurementNoise.covariance, model);
  unknowns.apply(quiet);
  const second = searchNoise(...search);
  const [firstBest, secondBest] = [first, second].map(({ outcome }) => outcome.curve.at(-1) ?? -Infinity);
  if (secondBest > firstBest + 1) return second;
  unknowns.apply(reached);
  return first;
}

/** The extended EM of Bavdekar and Patwardhan. A tracked parameter keeps its first guess and its drift. */
export function tuneNoise(job: TuningJob, request: RequestFor<'em'>): TuningResult {
  const { records, settings = DEFAULT_FILTER } = job;
  const model = compileModel(readModel(job.text), settings.track);
  const { states, spec } = model;
  const counts = countMeasurements(model, records, spec.states.length + spec.outputs.length);
  const unknowns = new NoiseUnknowns(model, request, counts);
  const before = startingLikelihood(model, settings, records);
  const free = (settings.track.length > 0 ? searchFromTwoStarts : searchNoise)(job, request, model, unknowns);
  const held = holdCollapsedNoise(model, free.errors.standardErrors?.processNoise ?? []);
  const fixed = [...request.fixed, ...held.map(({ name }) => name)];
  const isAnyLeft = [...spec.states, ...spec.outputs].some(({ name }) => !fixed.includes(name));
  const { outcome, errors } =
    held.length > 0 && isAnyLeft
      ? searchNoise(job, request, model, new NoiseUnknowns(model, { ...request, fixed }, counts))
      : free;

  // A full matrix may be all but singular, and keeps more digits so that it stays positive.
  const noiseOf = (covariance: Float64Array, isFull: boolean, size: number): ReturnType<typeof plainNoise> =>
    plainNoise(
      rowsOf(covariance)
        .slice(0, size)
        .map((row) => row.slice(0, size).map((value) => rounded(value, isFull ? 12 : 6))),
    );
  const tuned = updateModelText(job.text, {
    processNoise: noiseOf(model.processNoise.covariance, unknowns.process.isFull, spec.states.length),
    measurementNoise: noiseOf(
      model.measurementNoise.covariance,
      unknowns.measurement.isFull,
      spec.outputs.length,
    ),
    states: spec.states.map(({ name, min, max }, i) => ({
      name,
      initial: request.initialState
        ? clamp(rounded(model.initial[i], 8), min ?? -Infinity, max ?? Infinity)
        : undefined,
      variance: request.initialVariance
        ? rounded(model.initialCovariance[i * (states.length + 1)])
        : undefined,
    })),
  });
  const after = passOverAll(
    compileModel(readModel(tuned), settings.track),
    settings,
    records,
    false,
  ).logLikelihood;
  const isImproved = after > before;
  const text = isImproved ? tuned : job.text;
  return {
    text,
    isImproved,
    summary: isImproved
      ? `EM raised the log-likelihood from ${formatNumber(before, 6)} to ${formatNumber(after, 6)} in ${outcome.curve.length} passes.`
      : 'EM found no noise that explains the data better, so the model is unchanged.',
    ...noisesIn(text),
    ...(isImproved && { standardErrors: errors.standardErrors }),
    parameters: [],
    logLikelihood: Math.max(before, after),
    iterations: outcome.curve.length,
    curve: { of: 'log-likelihood', values: outcome.curve },
    tables: isImproved ? [errors.table] : [],
    warnings: [
      ...unknowns.warnings,
      ...endingWarnings(outcome),
      ...(isImproved ? [...held.map(({ warning }) => warning), ...errors.warnings] : []),
    ],
  };
}
