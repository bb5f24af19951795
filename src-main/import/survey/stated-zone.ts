import { IANAZone } from 'luxon';
import { quoted } from '../file-problem.ts';
import type { Frame } from '../layout/frame.ts';
import { columnsOfTime, type Layout } from '../layout/layout.ts';
import { filled } from '../layout/row-kinds.ts';
import type { StoredRow } from '../table/table.ts';
import { HOUR, MINUTE, parseOffset } from '../time/clock.ts';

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

export interface StatedZone {
  name: string | null;
  warnings: string[];
}

/** Winter time, summer time, and a zone that changes between them. */
const SEASONAL = [
  ['CET', 'CEST', 'Europe/Berlin'],
  ['MEZ', 'MESZ', 'Europe/Berlin'],
  ['WET', 'WEST', 'Europe/Lisbon'],
  ['EET', 'EEST', 'Europe/Athens'],
  ['EST', 'EDT', 'America/New_York'],
  ['CST', 'CDT', 'America/Chicago'],
  ['MST', 'MDT', 'America/Denver'],
  ['PST', 'PDT', 'America/Los_Angeles'],
  ['AEST', 'AEDT', 'Australia/Sydney'],
  ['NZST', 'NZDT', 'Pacific/Auckland'],
];

function fixedZone(offset: number): string {
  const size = Math.abs(offset);
  return `UTC${offset < 0 ? '-' : '+'}${Math.floor(size / HOUR)}:${String((size % HOUR) / MINUTE).padStart(2, '0')}`;
}

/** The zone that the header of the times names: `Time (EDT)`, `Zeit MEZ/MESZ`, `Time [Europe/Berlin]`. */
function zoneInHeader(header: string): StatedZone | null {
  const region = header.match(/[A-Z][a-z]+(\/[A-Z][\w-]+)+/g)?.find((name) => IANAZone.isValidZone(name));
  if (region) return { name: region, warnings: [] };
  // Ahead of the word for time, `WEST` or `WET` is part of a tag's name.
  const names = header
    .replace(/^[^([]*(time|zeit)/i, '')
    .split(/[^A-Za-z]+/)
    .filter((word) => /^(?!UTC|GMT|UHR)[A-Z]{3,4}$/.test(word) && parseOffset(word) !== undefined);
  if (names.length === 0) return null;
  const [, summer, changing] = SEASONAL.find(([winter]) => names.includes(winter)) ?? [];
  if (names.includes(summer)) return { name: changing, warnings: [] };
  const offset = parseOffset(names[0]);
  const says = `The header gives the time zone as ${quoted(names[0])}`;
  if (typeof offset !== 'number') {
    const warning = `${says}, which has several meanings and was not applied. Check that the chosen zone (--timezone) is the same.`;
    return { name: null, warnings: [warning] };
  }
  const warning = `${says}, which was applied all year. If the clock keeps summer time, write ${names[0]}/${summer} there.`;
  return { name: fixedZone(offset), warnings: summer ? [warning] : [] };
}

/** A file is read in one zone, so its columns of times must agree. */
export function findHeaderZone({ header, units }: Frame, { blocks }: Layout): StatedZone | null {
  const zones = blocks.map(({ time }) =>
    zoneInHeader(
      columnsOfTime(time)
        .map((column) => `${header.text(column)} (${units?.text(column) ?? ''})`)
        .join(' '),
    ),
  );
  if (zones.every((zone) => zone?.name === zones[0]?.name)) return zones[0];
  const warning =
    'The columns of times name different time zones, which were not applied. Import each zone as its own file.';
  return { name: null, warnings: [warning] };
}

/** The zone that a title row gives: `Timezone: UTC`. */
export function findStatedZone(titles: StoredRow[]): StatedZone {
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
