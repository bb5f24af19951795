import type { SvrModel } from '../../../../src-shared/sensors/sensor-file.ts';
import { paddedLength, Workspace } from '../../simd/workspace.ts';
import { KernelRows } from './kernel-rows.ts';
import { KernelPoints, squaredLength } from './kernel.ts';

/** After this many kernels, SIMD is worth a memory of its own. Training's many short-lived models never get so far. */
const KERNELS_BEFORE_SIMD = 5_000_000;

type Kernels = (row: Float64Array) => Float64Array;

function bySimd(vectors: KernelPoints): Kernels {
  const length = paddedLength(vectors.count);
  const workspace = Workspace.lasting(KernelRows.bytesFor(vectors) + 4 * length);
  const [rows, rounded] = [new KernelRows(vectors, workspace), workspace.singles(length)];
  rows.choose(Int32Array.from({ length: vectors.count }, (_, i) => i));
  return (row) => rows.against(row, 0, squaredLength(row, 0, vectors.dimensions), rounded);
}

export function svrPredictor(model: SvrModel): (row: Float64Array) => number {
  const { intercept } = model;
  const coefficients = Float64Array.from(model.coefficients);
  const vectors = new KernelPoints(model.kernel, Float64Array.from(model.vectors), coefficients.length);
  let kernelsOf: Kernels = (row) => vectors.against(row, 0);
  let rowsBeforeSimd = Math.ceil(KERNELS_BEFORE_SIMD / coefficients.length);
  return (row) => {
    if (rowsBeforeSimd-- === 0) kernelsOf = bySimd(vectors);
    const kernels = kernelsOf(row);
    let sum = intercept;
    for (let i = 0; i < coefficients.length; i++) sum += coefficients[i] * kernels[i];
    return sum;
  };
}
