import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { stepResponseAt } from '../../control/process-response.ts';

// An impulse response is taken as level within each of a few bands of lags, which widen with the lag. Any model's
// answer is then a weighted sum of the same few series, so the data are gone through once for all models.

/** A model's response is within a thousandth. */
export const MODEL_BAND_RATIO = 1.1;

/** The first lag of each band, in samples, and the end of the last. */
export function bandEdges(longestLag: number, ratio: number): number[] {
  const edges = [0];
  for (let edge = 0; edge < longestLag;) edges.push((edge = Math.max(edge + 1, Math.round(edge * ratio))));
  return edges;
}

/** For each band, the sum of the input over its lags, at the last `count` samples. The input was at rest before. */
export function* bandSums(input: Float64Array, count: number, edges: number[]): Generator<Float64Array> {
  const area = new Float64Array(input.length);
  for (let k = 1; k < input.length; k++) area[k] = area[k - 1] + input[k] - input[0];
  const first = input.length - count;
  for (let band = 1; band < edges.length; band++) {
    const [near, far] = [first - edges[band - 1], first - edges[band]];
    const sums = new Float64Array(count);
    for (let k = Math.max(0, -near); k < count; k++)
      sums[k] = area[near + k] - (far + k > 0 ? area[far + k] : 0);
    yield sums;
  }
}

/** The impulse response in each band. Its timing is that of `modelResponse`. */
export function bandWeights(model: SecondOrderModel, edges: number[], stepSeconds: number): Float64Array {
  const weights = new Float64Array(edges.length - 1);
  for (let band = 0, before = 0; band < weights.length; band++) {
    const after = stepResponseAt(model, (edges[band + 1] - 0.5) * stepSeconds);
    weights[band] = (after - before) / (edges[band + 1] - edges[band]);
    before = after;
  }
  return weights;
}
