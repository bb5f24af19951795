import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import type { SensorInput } from '../../../../src-shared/sensors/sensor-file.ts';
import { countBefore } from '../../../../src-shared/series/samples.ts';
import { categoryKey, indicatorOf } from '../categories.ts';
import type { Signal } from '../sensor-data.ts';

/** A numeric input, or one value of a text tag as 0 and 1. */
export type NumericSignal = Signal & Pick<SensorInput, 'category'>;

export const MOST_CATEGORIES = 12;
/** Fewer lab values cannot tell a grade's effect from their own noise. */
const FEWEST_LAB_VALUES = 3;

/** The values that a text tag has at enough of these times, the commonest first. */
export function categoriesAt({ times, values, labels }: Signal, labTimes: ArrayLike<number>): string[] {
  const seen = Array.from(
    labTimes,
    (time) => labels?.[values[countBefore(times, time + 1) - 1]] ?? [],
  ).flat();
  return [...Map.groupBy(seen, categoryKey).values()]
    .filter(({ length }) => length >= FEWEST_LAB_VALUES)
    .sort((a, b) => b.length - a.length)
    .map(([label]) => label.trim());
}

/** Dummy coding: an input for each value of a text tag but the commonest. */
export function asNumbers(signal: Signal, labTimes: number[], warnings: string[]): NumericSignal[] {
  const { name, labels } = signal;
  if (!labels) return [signal];
  const known = categoriesAt(signal, labTimes);
  if (known.length > MOST_CATEGORIES)
    throw new InputError(
      `"${name}" holds ${formatCount(known.length, 'different text')}. An input may have ${MOST_CATEGORIES}, as a grade does.`,
    );
  if (known.length < 2)
    warnings.push(
      `"${name}" does not have two values with ${FEWEST_LAB_VALUES} lab values each, so it was left out.`,
    );
  return known
    .slice(1)
    .map((label) => ({ name, unit: null, ...indicatorOf(signal, [label]), category: { label, known } }));
}
