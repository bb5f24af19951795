import type { Historian } from '../historian.ts';
import { numberIn } from './outage-words.ts';
import type { StoredTag } from './tag-store.ts';

// Each of these changes the tag that it is given, and covers its overwritten samples, which an undo brings back.

/** `String` alone loses the sign of zero. */
export const numberAsText = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

export function storeAsText({ tags, samples }: Historian, tag: StoredTag): void {
  const codes = new Map<string, number>();
  samples.recode(tag.id, (value) => {
    const text = numberAsText(value);
    if (!codes.has(text)) codes.set(text, codes.size);
    return codes.get(text) ?? NaN;
  });
  tags.update(Object.assign(tag, { labels: [...codes.keys()] }));
}

/** Words become bad values. */
export function storeAsNumbers({ tags, samples }: Historian, tag: StoredTag): void {
  const numbers = (tag.labels ?? []).map(numberIn);
  samples.recode(tag.id, (code) => numbers[code]);
  tags.update(Object.assign(tag, { labels: null }));
}

export function dropUnusedLabels({ tags, samples }: Historian, tag: StoredTag, onChunk: () => void): void {
  const labels = tag.labels ?? [];
  const unused = new Set(labels.keys());
  for (const { values } of samples.scanWithOverwritten(tag.id)) {
    for (const code of values) unused.delete(code);
    if (unused.size === 0) return;
    onChunk();
  }
  const kept: string[] = [];
  const newCodes = labels.map((label, code) => (unused.has(code) ? NaN : kept.push(label) - 1));
  samples.recode(tag.id, (code) => newCodes[code], onChunk);
  tags.update(Object.assign(tag, { labels: kept }));
}
