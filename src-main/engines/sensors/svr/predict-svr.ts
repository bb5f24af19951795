import type { SvrModel } from '../../../../src-shared/sensors/sensor-file.ts';
import { KernelPoints } from './kernel.ts';

export function svrPredictor(model: SvrModel): (row: Float64Array) => number {
  const { intercept } = model;
  const coefficients = Float64Array.from(model.coefficients);
  const vectors = new KernelPoints(model.kernel, Float64Array.from(model.vectors), coefficients.length);
  return (row) => {
    const kernels = vectors.against(row, 0);
    let sum = intercept;
    for (let i = 0; i < coefficients.length; i++) sum += coefficients[i] * kernels[i];
    return sum;
  };
}
