import type { Block } from '../layout/layout.ts';
import type { TimeReader } from '../series/time-reader.ts';
import type { StoredRow } from '../table/table.ts';

/** What the first rows show of their times. */
export function surveyTimes(
  body: StoredRow[],
  { names }: Block,
  reader: TimeReader,
): { newestFirst: boolean; hasLocalTimes: boolean } {
  const previous = new Map<string, number>();
  let trend = 0;
  let hasLocalTimes = false;
  for (const row of body) {
    const time = reader.read(row);
    if (Number.isNaN(time)) continue;
    hasLocalTimes ||= reader.isLocal;
    const name = names?.columns.map((column) => row.text(column)).join() ?? '';
    const step = Math.sign(time - (previous.get(name) ?? time));
    previous.set(name, time);
    trend += step;
  }
  return { newestFirst: trend < 0, hasLocalTimes };
}
