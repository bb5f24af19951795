import { formatCount } from '../../../src-shared/display/format.ts';
import { quoted } from '../file-problem.ts';
import { hasTimeOfDay, holdsUnits, type Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { keyOf, KEYS, stemOf } from './header-words.ts';
import { labelsInterleavedRows } from './interleaved.ts';
import type { ValueColumn } from './layout.ts';
import { inEnglish } from './quality-evidence.ts';
import { holdsTime } from './row-kinds.ts';

/** With no two rows at one time, nothing shows whether such a column names the tag of each row. */
const mayNameTags = ({ key, content, cells }: Column): boolean =>
  KEYS.name.test(key) && content === 'text' && new Set(cells).size > 1;

/** A product has a quality, and may be good or bad, so only the user knows whether this vouches for the value before it. */
function mayBeQuality({ header, content, cells }: Column, before: Column | undefined): boolean {
  if (content !== 'text' || before?.content !== 'numbers') return false;
  const stem = stemOf(before.header);
  if (!header.toLowerCase().startsWith(stem)) return false;
  const label = inEnglish(keyOf(header.slice(stem.length)));
  return /^qualit/.test(label) || cells.every((cell) => /^(good|bad)$/i.test(cell));
}

const NARROW_COLUMNS = 10;

/** As in a long table of one tag, whose name may as well be a batch's. */
const mayBeUnits = (column: Column, columns: Column[]): boolean =>
  columns.length <= NARROW_COLUMNS &&
  holdsUnits(column) &&
  !KEYS.unit.test(column.key) &&
  columns.some((other) => other !== column && other.content === 'text' && new Set(other.cells).size === 1) &&
  columns.some(({ content }) => content === 'numbers');

function doubtfulRole(column: Column, columns: Column[], { body }: Frame): string[] {
  const read = `The column ${quoted(column.header)} was read as a tag.`;
  if (mayNameTags(column) || labelsInterleavedRows(column, columns, body))
    return [`${read} If it names the tag of each row, give it that role (--columns).`];
  if (mayBeQuality(column, columns[column.index - 1]))
    return [`${read} If it is the quality of the column before it, give it that role (--columns).`];
  return mayBeUnits(column, columns)
    ? [`${read} If it holds the unit of each row, give it that role (--columns).`]
    : [];
}

/** A product's quality is a tag, and so is a pump's status, unless it stands beside a bare value. */
function namesNoTag(name: string, besideValue: boolean): boolean {
  const key = keyOf(name);
  const isRole = KEYS.value.test(key) || KEYS.unit.test(key) || key === 'status';
  return isRole || (besideValue && KEYS.quality.test(key));
}

/** Hours, with or without a second 02:00 or a last 24:00; half hours; quarters of an hour. */
const PERIODS_IN_A_DAY = [24, 25, 48, 50, 96, 100];

/** A meter's or a shift's report has a row for each day, and a column for each time of day. */
function timesAsNames(values: ValueColumn[], columns: Column[]): string[] {
  const clocks = values.filter(({ name }) => name.split(/\s*[-–]\s*/).every(holdsTime));
  const numbered = values.filter(({ name }) => /^\D{0,8}\d+$/.test(name));
  const numbers = numbered.map(({ name }) => Number(name.replace(/\D/g, '')));
  const isPeriods =
    PERIODS_IN_A_DAY.includes(numbers.length) &&
    numbers.every((number, i) => numbers[0] <= 1 && number === numbers[0] + i) &&
    columns.some(({ content }) => content === 'stamps') &&
    !columns.some((column) => column.content === 'clocks' || hasTimeOfDay(column));
  const times = clocks.length > 1 ? clocks : isPeriods ? numbered : [];
  if (times.length === 0) return [];
  return [
    `${quoted(times[0].name)} to ${quoted(times[times.length - 1].name)} were read as ${times.length} tags, but look like times. If they are, rearrange the table so that each time has a row of its own.`,
  ];
}

/** The user cannot tell from a made-up name which signal it is, and the next file's name makes up another. */
function namelessColumns(values: ValueColumn[], columns: Column[]): string[] {
  const nameless = values.filter(
    ({ column, name }) =>
      columns[column].cells.length > 0 &&
      columns[column].header === '' &&
      name.endsWith(` column ${column + 1}`),
  );
  if (nameless.length === 0) return [];
  const others =
    nameless.length > 1 ? ` The same goes for ${formatCount(nameless.length - 1, 'more column')}.` : '';
  return [
    `Column ${nameless[0].column + 1} has no name, so its tag is called ${quoted(nameless[0].name)}.${others} Put a name over each column, or say which line has the names (--header-line).`,
  ];
}

/** What an engineer would not believe of a wide table's tags. */
export function doubtfulNameWarnings(frame: Frame, values: ValueColumn[], columns: Column[]): string[] {
  if (frame.headerRows.length === 0 && values.length > 0) {
    return [
      `The file has no header, so ${quoted(values[0].name)} is named after its ${frame.titles.length > 0 ? 'title or its ' : ''}file. To name the tags, add a first row that names each column.`,
    ];
  }
  const plain = values.filter(({ column }) => !columns[column].header.startsWith("'"));
  const hasValue = plain.some(({ name }) => KEYS.value.test(keyOf(name)));
  const doubtful = plain.filter(({ name }) => namesNoTag(name, hasValue));
  const names = doubtful.slice(0, 3).map(({ name }) => quoted(name));
  return [
    ...plain.flatMap(({ column }) => doubtfulRole(columns[column], columns, frame)),
    ...timesAsNames(values, columns),
    ...namelessColumns(values, columns),
    ...(names.length > 0
      ? [
          `${names.join(', ')} ${names.length === 1 ? 'is an unlikely name for a tag' : 'are unlikely names for tags'}, and other files may use the same. Put each tag's name over its values, or say what each column is (--columns).`,
        ]
      : []),
  ];
}
