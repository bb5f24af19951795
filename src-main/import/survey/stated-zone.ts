import { IANAZone } from 'luxon';
import { quoted } from '../file-problem.ts';
import { filled } from '../layout/row-kinds.ts';
import type { StoredRow } from '../table/table.ts';
import { parseOffset } from '../time/clock.ts';

const STATEMENTS = [
  /\b(?:time[ _]?zone|zeitzone|fuseau horaire|tz)\s*[:=\t]\s*(?<zone>[^\t,;]+)/i,
  /\btime(?:stamp)?s (?:are in|are|in) (?<zone>(?:utc|gmt)[-+\d:]*)/i,
];

/** `CET` and `(UTC+01:00) Berlin` do not say whether summer time is kept. */
function zoneName(text: string): string | null {
  if (text.includes('/')) return IANAZone.isValidZone(text) ? text : null;
  const match = /^(?:utc|gmt|z)?\s*(?:([-+]\d\d?)(?::?(\d\d))?)?$/i.exec(text);
  if (!match || typeof parseOffset(text) !== 'number') return null;
  return match[1] ? `UTC${match[1]}:${match[2] ?? '00'}` : 'UTC';
}

/** The zone that a title row gives: `Timezone: UTC`. */
export function findStatedZone(titles: StoredRow[]): { name: string | null; warnings: string[] } {
  for (const row of titles) {
    const title = filled(row).join('\t');
    const text = STATEMENTS.map((pattern) => pattern.exec(title)?.groups?.zone.trim()).find(Boolean);
    if (!text) continue;
    const name = zoneName(text);
    const warning = `Line ${row.line} gives the time zone as ${quoted(text)}, which was not applied. Check that the chosen zone (--timezone) is the same.`;
    return { name, warnings: name ? [] : [warning] };
  }
  return { name: null, warnings: [] };
}
