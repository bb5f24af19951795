import type { FisherInformation } from '../fisher-information.ts';
import type { FreeParameters } from './free-parameters.ts';

/** Two estimates this closely correlated can trade one for the other. */
const COLLINEAR = 0.98;

/** What to tell the user about parameters that the data does not pin down. */
export function identifiabilityWarnings(
  { specs, scales, values, count }: FreeParameters,
  { covariance, standardErrors }: FisherInformation,
): string[] {
  const spreadOf = (k: number): number => Math.sqrt(covariance[k * (count + 1)]);
  return specs.flatMap(({ name, min, max }, k) => {
    const error = spreadOf(k);
    if (error === 0) return [`${name} has no effect on the measurements, so the data cannot tell it.`];
    const isCollinear = (j: number): boolean =>
      j !== k && Math.abs(covariance[k * count + j]) > COLLINEAR * error * spreadOf(j);
    const collinear = specs.filter((_, j) => j > k && isCollinear(j));
    const warnings = collinear.map(
      (other) =>
        `The data cannot tell ${name} and ${other.name} apart: a change in one makes up for the other. Fit only one, or add a measurement.`,
    );
    const isPaired = specs.some((_, j) => isCollinear(j));
    if (!isPaired && standardErrors[k] === null)
      warnings.push(
        `${name} is not identifiable: changes in the others make up for one in it. Fit fewer, or add a measurement.`,
      );
    else if (!isPaired && error * scales[k] > Math.abs(values[k]))
      warnings.push(`${name} is not told by the data: its standard error is larger than its value.`);
    if (values[k] === min || values[k] === max)
      warnings.push(`${name} ended on its bound, so its standard error says little.`);
    return warnings;
  });
}
