import { evaluateOnTags } from '../expressions/tag-expression.ts';
import type { HeldInput } from './held-input.ts';
import type { ConditionTags } from './sensor-data.ts';

/** In widths of an input's range. */
const FAR = 1;
/** One far input is a faulty instrument. This many, with one fallen to under half of its least, are a plant that stands. */
const FEWEST_FAR = 2;

/** 1 where the condition is false. While its tags are bad it keeps its last value, as a loop's does. */
export function whileFalse(
  condition: string,
  tags: ConditionTags | undefined,
  clock: Float64Array,
): Uint8Array {
  let last = 1;
  const values = evaluateOnTags(condition, (tag) => tags?.get(tag), clock);
  return Uint8Array.from(values, (value) => Number((last = Number.isNaN(value) ? last : value) === 0));
}

/** Where the plant looks stopped: one more than the index of the input that is farthest from its range. Elsewhere 0. */
export function whileFar(inputs: HeldInput[], ranges: { low: number; high: number }[]): Uint8Array {
  return new Uint8Array(inputs[0].values.length).map((_, step) => {
    let [count, farthest, most, hasFallen] = [0, 0, FAR, false];
    ranges.forEach(({ low, high }, input) => {
      const value = inputs[input].values[step];
      const excess = high > low ? Math.max(low - value, value - high) / (high - low) : 0;
      if (excess > FAR) count++;
      hasFallen ||= excess > FAR && low > 0 && value < low / 2;
      if (excess > most) [farthest, most] = [input, excess];
    });
    return count >= FEWEST_FAR && hasFallen ? farthest + 1 : 0;
  });
}
