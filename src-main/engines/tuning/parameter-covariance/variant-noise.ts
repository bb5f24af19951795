import type { NoiseSpec, ParameterNoiseSpec } from '../../../../src-shared/estimators/model.ts';
import type { VARIANTS } from '../../../../src-shared/estimators/tuning.ts';
import type { DataRecord, Model } from '../../models/model.ts';
import { noiseOf } from '../../models/noise.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { clamp } from '../../numerics/statistics.ts';
import { DEFAULT_FILTER } from '../default-filter.ts';
import { passOverAll } from '../em/smoothed-run.ts';
import { rounded } from '../file-values.ts';
import type { UncertainParameter } from './select-parameters.ts';

export type Variant = (typeof VARIANTS)[number];

/** Of the given process noise. The paper keeps none, which suits only a plant whose every fault is a parameter's. */
const CONSTANT_SHARES = [1, 0.3, 0.1, 0.03, 0.01, 1e-3, 1e-4, 1e-6];
/** The paper's number, and fewer on a long record. */
const DRAWS = { most: 500, least: 50, perPass: 500_000 };

/** What a round of estimation has found. */
export interface Uncertainty {
  parameters: UncertainParameter[];
  /** The places of those that were estimated. */
  chosen: number[];
  /** In units of the given sds. */
  covariance: number[][];
  stateErrors: number[];
}

export interface VariantNoise {
  processNoise: NoiseSpec;
  parameterNoise: ParameterNoiseSpec;
  share: number;
  logLikelihood: number;
}

/** Without its draws, which are too slow to search with. The spec keeps the process noise as it was given. */
function applyNoise(model: Model, noise: Pick<VariantNoise, 'processNoise' | 'parameterNoise'>): void {
  model.processNoise = noiseOf(noise.processNoise);
  model.spec.parameterNoise = { ...noise.parameterNoise, draws: undefined };
}

/** Each variant's Cp, in units of the given sds. */
function covarianceFor(variant: Variant, { covariance, chosen }: Uncertainty, rows: number): number[][] {
  if (variant === 'random') return covariance.map((row, i) => row.map((_, j) => Number(i === j)));
  if (variant !== 'sensitivity') return covariance;
  // Equation 15 rests on one row's sensitivity. Where that says nothing, the limit is what an average row says.
  const widening = Math.max(1, Math.min(rows, ...chosen.map((k) => 1 / covariance[k][k])));
  return covariance.map((row, i) =>
    row.map((value, j) => (chosen.includes(i) && chosen.includes(j) ? widening : 1) * value),
  );
}

function parameterNoiseFor(variant: Variant, uncertainty: Uncertainty, rows: number): ParameterNoiseSpec {
  const { parameters, stateErrors } = uncertainty;
  const covariance = covarianceFor(variant, uncertainty, rows);
  return {
    parameters: parameters.map(({ name }) => name),
    covariance: parameters.map((a, i) =>
      parameters.map((b, j) => rounded(a.sd * b.sd * covariance[i][j], 12)),
    ),
    ...(variant === 'sensitivity' && { stateErrors: stateErrors.map((error) => rounded(error, 4)) }),
    ...(variant === 'monte-carlo' && {
      draws: clamp(Math.round(DRAWS.perPass / rows), DRAWS.least, DRAWS.most),
    }),
  };
}

/** A variant's noise at the model's present parameters, with the likeliest share of the constant noise. It changes the model's. */
export function variantNoise(
  model: Model,
  records: DataRecord[],
  variant: Variant,
  uncertainty: Uncertainty,
  onPass: () => void,
): VariantNoise {
  const rows = records.reduce((total, { times }) => total + times.length, 0);
  const parameterNoise = parameterNoiseFor(variant, uncertainty, rows);
  const score = (): number => {
    onPass();
    return passOverAll(model, DEFAULT_FILTER, records, false).logLikelihood;
  };
  const candidates = CONSTANT_SHARES.map((share) => {
    const processNoise = model.spec.processNoise.map((component) => ({
      ...component,
      covariance: component.covariance.map((row) => row.map((value) => rounded(share * value, 14))),
    }));
    applyNoise(model, { processNoise, parameterNoise });
    return { processNoise, parameterNoise, share, logLikelihood: score() };
  });
  const best = leastBy(candidates, ({ logLikelihood }) => -logLikelihood);
  applyNoise(model, best);
  if (!parameterNoise.draws) return best;
  model.spec.parameterNoise = parameterNoise;
  const logLikelihood = score();
  applyNoise(model, best);
  return { ...best, logLikelihood };
}
