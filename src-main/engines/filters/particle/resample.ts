/** Systematic resampling: evenly spaced picks along the weights, which add up to 1, from one uniform draw. */
export function resample(weights: Float64Array, uniform: number, picks: Int32Array): void {
  let last = weights.length - 1;
  while (last > 0 && weights[last] === 0) last--;
  let [particle, reached] = [0, weights[0]];
  for (let j = 0; j < picks.length; j++) {
    while (reached < (j + uniform) / picks.length && particle < last) reached += weights[++particle];
    picks[j] = particle;
  }
}

/** Shifts log weights so that the weights add up to 1, and writes those. Returns the shift: the log of their old sum. */
export function normalise(logWeights: Float64Array, weights: Float64Array): number {
  let largest = -Infinity;
  for (let j = 0; j < weights.length; j++) if (logWeights[j] > largest) largest = logWeights[j];
  let total = 0;
  for (let j = 0; j < weights.length; j++) total += weights[j] = Math.exp(logWeights[j] - largest);
  const shift = largest + Math.log(total);
  for (let j = 0; j < weights.length; j++) {
    weights[j] /= total;
    logWeights[j] -= shift;
  }
  return shift;
}
