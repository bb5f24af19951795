import type { ModelSpec, NoiseSpec } from '../../../../src-shared/estimators/model.ts';
import { isDiagonal } from '../../models/file/noise-form.ts';
import { rounded } from '../file-values.ts';

/** A state without noise is searched around this share of its initial variance, or else of its squared size. */
const SILENT_SHARE = 1e-4;

/** Each variance times ten to its power. Correlations stay, and so do a mixture's weights and means. */
function scaled(noise: NoiseSpec, powers: number[], ifSilent: (i: number) => number): NoiseSpec {
  return noise.map((component) => {
    // A full matrix may be all but singular, and keeps more digits so that it stays positive.
    const digits = isDiagonal(component.covariance) ? 6 : 14;
    const covariance = component.covariance.map((row, i) =>
      row.map((value, j) =>
        rounded((i === j ? value || ifSilent(i) : value) * 10 ** ((powers[i] + powers[j]) / 2), digits),
      ),
    );
    return { ...component, covariance };
  });
}

/** A point has a power of ten for each state, and then for each of `outputs`. The empty point is the model as given. */
export function noisesAt(
  spec: ModelSpec,
  outputs: number[],
  point: number[],
): Pick<ModelSpec, 'processNoise' | 'measurementNoise'> {
  const { states, processNoise, measurementNoise } = spec;
  if (point.length === 0) return { processNoise, measurementNoise };
  const outputPowers = spec.outputs.map((_, i) =>
    outputs.includes(i) ? point[states.length + outputs.indexOf(i)] : 0,
  );
  return {
    processNoise: scaled(
      processNoise,
      point,
      (i) => SILENT_SHARE * (states[i].variance || states[i].initial ** 2 || 1),
    ),
    measurementNoise: scaled(measurementNoise, outputPowers, () => 0),
  };
}
