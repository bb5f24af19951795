/** A quantile of chi-square over its degrees of freedom, at so many normal deviations: Wilson and Hilferty (1931). */
export function chiSquareRatio(freedom: number, deviations: number): number {
  const variance = 2 / (9 * freedom);
  return Math.max(0, 1 - variance + deviations * Math.sqrt(variance)) ** 3;
}
