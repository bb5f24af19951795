import type { Model } from '../../models/model.ts';
import type { TuningJob } from '../tuning-job.ts';
import { stateErrors } from './along-the-run.ts';
import { PredictionErrors } from './prediction-errors.ts';
import { selectParameters, type Selection, type UncertainParameter } from './select-parameters.ts';
import { variantNoise, type Uncertainty, type Variant, type VariantNoise } from './variant-noise.ts';

const MOST_ROUNDS = 10;
/** In log-likelihood. Less than this is no evidence. */
const LEAST_GAIN = 0.1;
/** Progress creeps towards the end, and is halfway after so many passes of the filter. */
const HALFWAY_PASSES = 200;

export interface Round {
  /** Of all the model's parameters. */
  values: Float64Array;
  selection: Selection;
  uncertainty: Uncertainty;
  noise: VariantNoise;
}

/** Figure 1: filter, select and estimate, make the process noise, and again until that stops helping. It changes the model. */
export function runRounds(
  job: TuningJob,
  model: Model,
  { variant, uncertain, before }: { variant: Variant; uncertain: UncertainParameter[]; before: number },
): { best: Round | null; curve: number[]; warnings: string[] } {
  const { records } = job;
  const curve: number[] = [];
  let best: Round | null = null;
  let passes = 0;
  const onPass = (): void =>
    job.report((0.9 * ++passes) / (passes + HALFWAY_PASSES), `Round ${curve.length + 1}`, curve);
  // A model that was tuned before may have draws, which are too slow to fit with.
  delete model.spec.parameterNoise?.draws;
  while (curve.length < MOST_ROUNDS) {
    const errors = new PredictionErrors(model, records, onPass);
    const selection = selectParameters(model, errors, uncertain, best?.selection.chosen ?? []);
    const uncertainty = {
      parameters: uncertain,
      chosen: selection.chosen,
      covariance: selection.covariance,
      stateErrors: stateErrors(model, records),
    };
    const noise = variantNoise(model, records, variant, uncertainty, onPass);
    if (!Number.isFinite(noise.logLikelihood) || !selection.covariance.flat().every(Number.isFinite)) {
      const warning = `The filter broke down in round ${curve.length + 1}, so this is the best result up to then.`;
      return { best, curve, warnings: [warning] };
    }
    const gain: number = noise.logLikelihood - (best?.noise.logLikelihood ?? -Infinity);
    if (gain > 0) best = { values: model.parameters.slice(), selection, uncertainty, noise };
    curve.push(Math.max(curve.at(-1) ?? before, noise.logLikelihood));
    if (gain < LEAST_GAIN) return { best, curve, warnings: [] };
  }
  return {
    best,
    curve,
    warnings: [`It was still improving after ${MOST_ROUNDS} rounds. Tune the result again.`],
  };
}
