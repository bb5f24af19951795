import type { Information } from '../information.ts';
import type { FreeParameters } from './free-parameters.ts';

/** Two estimates this closely correlated can trade one for the other. */
const TWINS = 0.98;

/** What to tell the user about parameters that the data does not pin down. */
export function parameterDoubts(
  { specs, scales, values, count }: FreeParameters,
  { covariance, standardErrors }: Information,
): string[] {
  return specs.flatMap(({ name, min, max }, k) => {
    const error = standardErrors[k];
    if (error === null) return [`${name} has no effect on the measurements, so the data cannot tell it.`];
    const isTwin = (j: number): boolean =>
      j !== k && Math.abs(covariance[k * count + j]) > TWINS * error * (standardErrors[j] ?? Infinity);
    const twins = specs.filter((_, j) => j > k && isTwin(j));
    const doubts = twins.map(
      (twin) =>
        `The data cannot tell ${name} and ${twin.name} apart: a change in one makes up for the other. Fit only one, or add a measurement.`,
    );
    if (error * scales[k] > Math.abs(values[k]) && !specs.some((_, j) => isTwin(j)))
      doubts.push(`${name} is not told by the data: its standard error is larger than its value.`);
    if (values[k] === min || values[k] === max)
      doubts.push(`${name} ended on its bound, so its standard error says little.`);
    return doubts;
  });
}
