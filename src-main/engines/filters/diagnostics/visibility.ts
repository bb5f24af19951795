import type { Visibility } from '../../../../src-shared/estimators/diagnostics.ts';
import type { DataRecord, Model } from '../../models/model.ts';
import { clamp } from '../../numerics/statistics.ts';
import { emptyBelief } from '../filter.ts';
import { GaussianFilter } from '../gaussian/gaussian-filter.ts';
import { kalmanKernels } from '../gaussian/kalman-kernels.ts';
import { tangent, type Linearisation } from '../gaussian/linearisation.ts';

/** Of a state's variance, the least that the measurements remove for it to count as seen, and as seen at all. */
const [SEEN_SHARE, TRACE_SHARE] = [0.1, 1e-6];

/**
 * Compares an extended filter's variances with those of one that follows the same path and measures nothing. Unlike
 * the rank of an observability matrix, that has a meaning in any units, and allows for noise and for rare lab values.
 */
export function visibilityOf(model: Model, { times, inputs, measured }: DataRecord): Visibility[] {
  const [n, m, p] = [model.states.length, model.spec.outputs.length, model.spec.inputs.length];
  const [blind, next] = [emptyBelief(n), new Float64Array(n * n)];
  const isDirect = new Array<boolean>(n).fill(false);
  const shares = new Float64Array(n);
  const plain = tangent(model);
  let values = measured.subarray(0, m);
  const watched: Linearisation = {
    transition(belief, held, steps, line) {
      plain.transition(belief, held, steps, line);
      kalmanKernels(n, m).propagate(blind.values, line.slope, line.noise, next);
      blind.covariance.set(next);
    },
    measurement(belief, held, line) {
      plain.measurement(belief, held, line);
      line.slope.forEach(
        (slope, at) =>
          (isDirect[at % n] ||= Math.abs(slope) > 0 && !Number.isNaN(values[Math.floor(at / n)])),
      );
    },
  };
  const filter = new GaussianFilter(model, watched, 0);
  blind.covariance.set(model.initialCovariance);
  let rows = 0;
  for (; rows < times.length; rows++) {
    const steps = (times[rows] - times[rows - 1]) / model.stepMs;
    if (rows > 0)
      filter.predict(inputs.subarray((rows - 1) * p, rows * p), model.spec.isContinuous ? steps : 1);
    values = measured.subarray(rows * m, (rows + 1) * m);
    filter.expect(inputs.subarray(rows * p, (rows + 1) * p));
    filter.correct(values);
    const { covariance } = filter.posterior;
    if (![covariance, blind.covariance].every((matrix) => matrix.every(Number.isFinite))) break;
    for (let i = 0; i < n; i++)
      shares[i] += clamp(1 - covariance[i * n + i] / blind.covariance[i * n + i] || 0, 0, 1);
  }
  return model.states.map(({ name }, i): Visibility => {
    const share = shares[i] / rows || 0;
    if (isDirect[i]) return { state: name, seen: 'direct', share };
    return {
      state: name,
      seen: share >= SEEN_SHARE ? 'indirect' : share > TRACE_SHARE ? 'weak' : 'unseen',
      share,
    };
  });
}
