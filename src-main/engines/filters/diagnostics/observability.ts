import type { Observability } from '../../../../src-shared/estimators/diagnostics.ts';
import { difference } from '../../models/angles.ts';
import type { DataRecord, Model } from '../../models/model.ts';
import { clamp } from '../../numerics/statistics.ts';
import { emptyFactoredBelief } from '../gaussian/factored-belief.ts';
import { GaussianFilter } from '../gaussian/gaussian-filter.ts';
import { kalmanKernels } from '../gaussian/kalman-kernels.ts';
import { tangent, type Linearisation } from '../gaussian/linearisation.ts';

/** Of a state's variance, the least that the measurements remove for it to count as seen, and as seen at all. */
const [SEEN_SHARE, TRACE_SHARE] = [0.1, 1e-6];

/**
 * A degree of observability: an extended filter's variances against those of an open-loop one on the same path.
 * Unlike the rank of an observability matrix, it has a meaning in any units, and allows for noise and rare lab values.
 */
export function observabilityOf(model: Model, { times, inputs, measured }: DataRecord): Observability[] {
  const [n, m, p] = [model.states.length, model.spec.outputs.length, model.spec.inputs.length];
  const [openLoop, next] = [emptyFactoredBelief(n), emptyFactoredBelief(n)];
  const { factorStates, propagate } = kalmanKernels(n, m, false);
  const noise = next.factors.slice();
  const isDirect = new Array<boolean>(n).fill(false);
  const shares = new Float64Array(n);
  const plain = tangent(model);
  let values = measured.subarray(0, m);
  const watched: Linearisation = {
    transition(belief, held, steps, affine) {
      plain.transition(belief, held, steps, affine);
      factorStates(affine.noise, noise);
      propagate(openLoop.values, affine.jacobian, noise, next.values.subarray(n));
      openLoop.values.set(next.values);
    },
    measurement(belief, held, affine) {
      plain.measurement(belief, held, affine);
      affine.jacobian.forEach(
        (jacobian, at) =>
          (isDirect[at % n] ||= Math.abs(jacobian) > 0 && !Number.isNaN(values[Math.floor(at / n)])),
      );
    },
  };
  const filter = new GaussianFilter(model, watched, 0);
  openLoop.values.set(filter.prior.values);
  let rows = 0;
  for (; rows < times.length; rows++) {
    const steps = (times[rows] - times[rows - 1]) / model.stepMs;
    if (rows > 0)
      filter.predict(inputs.subarray((rows - 1) * p, rows * p), model.spec.isContinuous ? steps : 1);
    values = measured.subarray(rows * m, (rows + 1) * m);
    filter.expect(inputs.subarray(rows * p, (rows + 1) * p));
    const { mean } = filter.expected;
    filter.correct(
      values.map((value, i) => mean[i] + difference(value, mean[i], model.spec.outputs[i].period)),
    );
    const { covariance } = filter.posterior;
    if (![covariance, openLoop.covariance].every((matrix) => matrix.every(Number.isFinite))) break;
    for (let i = 0; i < n; i++)
      shares[i] += clamp(1 - covariance[i * n + i] / openLoop.covariance[i * n + i] || 0, 0, 1);
  }
  return model.states.map(({ name }, i): Observability => {
    const share = shares[i] / rows || 0;
    if (isDirect[i]) return { state: name, seen: 'direct', share };
    return {
      state: name,
      seen: share >= SEEN_SHARE ? 'indirect' : share > TRACE_SHARE ? 'weak' : 'unseen',
      share,
    };
  });
}
