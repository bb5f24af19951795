import type { Samples } from '../../../src-shared/series/tags.ts';
import type { InputSamples } from './sensor-data.ts';

/** Historians and people are careless of case and of spaces. */
export const categoryKey = (label: string): string => label.trim().toLowerCase();

/** 1 where a text tag reads one of these, and else 0. */
export function indicatorOf({ times, values, labels }: InputSamples, wanted: string[]): Samples {
  const keys = new Set(wanted.map(categoryKey));
  const codes = (labels ?? []).map((label) => Number(keys.has(categoryKey(label))));
  return { times, values: values.map((code) => codes[code] ?? NaN) };
}
