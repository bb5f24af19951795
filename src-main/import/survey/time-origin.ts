import { quoted } from '../file-problem.ts';
import type { Frame } from '../layout/frame.ts';
import type { Layout, TimeColumns } from '../layout/layout.ts';
import { parseEitherWay } from '../cells/number.ts';
import { DAY } from '../time/clock.ts';
import { EXCEL_1904, NUMERIC_TIMES } from '../time/numeric-time.ts';
import { parseStamp } from '../time/stamp.ts';

function from1904(time: TimeColumns): TimeColumns {
  const isSerial = time.form.kind === 'number' && time.form.numeric === NUMERIC_TIMES.excel;
  return isSerial ? { ...time, form: { kind: 'number', numeric: EXCEL_1904 } } : time;
}

/** For a workbook in the 1904 date system, whose serial dates count from then even without a date format. */
export function withSerialsFrom1904(layout: Layout): Layout {
  const blocks = layout.blocks.map(({ time, lab, ...block }) => ({
    time: from1904(time),
    ...block,
    ...(lab && { lab: { ...lab, reported: lab.reported && from1904(lab.reported) } }),
  }));
  return { ...layout, blocks };
}

/** A record in elapsed time seldom starts later than this. */
const LATEST_START = 10 * DAY;
const [ELAPSED_BEFORE, FAR_FUTURE] = [Date.UTC(1980, 0, 1), Date.UTC(2060, 0, 1)];

/** Of times that are numbers, where the file gives reason to doubt what they count from. */
export function originWarnings({ form, column }: TimeColumns, { titles, body }: Frame): string[] {
  if (form.kind !== 'number') return [];
  const { description, convert, doubt } = form.numeric;
  const texts = body.map((row) => row.text(column));
  const times = texts.map((text) => convert(parseEitherWay(text, '.')));
  const first = Math.min(...times.filter(Number.isFinite));
  if (!Number.isFinite(first)) return [];
  const reading = `The time ${quoted(texts[times.indexOf(first)])} was read as ${description}, which puts it in ${new Date(first).getUTCFullYear()}`;
  if (doubt) return [`${reading}. ${doubt}`];
  if (first >= ELAPSED_BEFORE) return first >= FAR_FUTURE ? [`${reading}. Check what the times count.`] : [];
  const dated = [body[0], ...titles].find(({ cells }) => cells.some((cell) => parseStamp(cell) !== null));
  if (dated) return [`${reading}, although line ${dated.line} has a date.`];
  return first > LATEST_START ? [`${reading}. If it is a date, write it as 2026-03-17 08:00:00.`] : [];
}
