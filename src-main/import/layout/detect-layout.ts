import type { ReadOptions } from '../../../src-shared/api/inputs.ts';
import { FileProblem } from '../file-problem.ts';
import { describeColumns, numbersIn, steadiness, type Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { isTimeHeader, KEYS, TIME_ENDING, VALUE_ENDING } from './header-words.ts';
import { columnsOfTime, type Block, type Layout, type TimeColumns } from './layout.ts';
import { findLongBlock } from './long-block.ts';
import { pairQualities } from './quality.ts';
import { nameColumns, type Heading } from './tag-names.ts';
import { bestTimeOf, describeTime, findTimeCandidates } from './time-columns.ts';

/** A time, and the columns that it stamps. */
interface Group {
  time: TimeColumns;
  columns: Column[];
}

const isUnnamed = ({ header, key }: Column): boolean =>
  header === '' || (KEYS.value.test(key) && header[0] !== "'");

/** A row counter, or a historian's own bookkeeping. A number called ID that wanders is a measurement. */
function isBookkeeping(column: Column): boolean {
  const { header, key, index, content } = column;
  if (header.startsWith("'")) return false;
  if (KEYS.historianDetail.test(key) || (header === '' && content === 'nothing')) return true;
  const isCalledIndex = KEYS.index.test(key) || header === '#' || (header === '' && index === 0);
  if (!isCalledIndex || content !== 'numbers') return false;
  const numbers = numbersIn(column);
  return numbers.every(Number.isInteger) && steadiness(numbers) === 1;
}

/** Splits the columns at each time that has values of its own. */
function groupByTime(frame: Frame, columns: Column[], options: ReadOptions): Group[] {
  const candidates = findTimeCandidates(frame, columns, options);
  const times = new Map(candidates.map((column) => [column, describeTime(column, columns, options)]));
  const timeParts = new Set([...times.values()].flatMap(columnsOfTime));
  const data = columns.filter((column) => !timeParts.has(column.index) && !isBookkeeping(column));

  const stampsItsNeighbour = (time: Column): boolean => {
    const stem = time.header.replace(TIME_ENDING, '');
    const neighbours = [columns[time.index - 1], columns[time.index + 1]].filter((column) =>
      data.includes(column),
    );
    const isNamesake = ({ header }: Column): boolean => header.startsWith(stem);
    const repeatsFirst =
      time.header === '' ||
      time.header.replace(/\W*\d+$/, '') === candidates[0].header.replace(/\W*\d+$/, '');
    return repeatsFirst || neighbours.some((column) => isUnnamed(column) || isNamesake(column));
  };
  const isPaired =
    candidates.length > 1 &&
    candidates.every(stampsItsNeighbour) &&
    candidates.some((time) => data.some(({ index }) => index > candidates[0].index && index < time.index));
  if (!isPaired) {
    // In a table stamped by numbers, `Residence time` is a measurement.
    const time = describeTime(bestTimeOf(candidates), columns, options);
    const isMeasured = (column: Column): boolean =>
      column.content === 'numbers' &&
      !isTimeHeader(column.header) &&
      !columnsOfTime(time).includes(column.index);
    return [
      {
        time,
        columns: columns.filter(
          (column) => data.includes(column) || (times.has(column) && isMeasured(column)),
        ),
      },
    ];
  }
  const timeFollows =
    data[data.length - 1].index < candidates[candidates.length - 1].index &&
    data[0].index < candidates[0].index;
  const ownerOf = ({ index }: Column): Column | undefined =>
    timeFollows
      ? candidates.find((time) => time.index > index)
      : candidates.findLast((time) => time.index < index);
  const owned = Map.groupBy(data, ownerOf);
  return [...times]
    .map(([column, time]) => ({ time, columns: owned.get(column) ?? [] }))
    .filter((group) => group.columns.length > 0);
}

/** In a pair the tag's name may stand over its values, over its times, or a row higher. */
function pairedName({ titles }: Frame, time: Column, value: Column): string {
  const stem = time.header.replace(TIME_ENDING, '');
  if (!isUnnamed(value)) return value.header.replace(VALUE_ENDING, '') === stem ? stem : value.header;
  if (time.header !== '' && !isTimeHeader(time.header)) return stem;
  return titles.map((row) => row.text(value.index) || row.text(time.index)).findLast(Boolean) ?? value.header;
}

function wideBlocks(frame: Frame, columns: Column[], groups: Group[], stem: string): Block[] {
  const headings = groups.map(({ time, columns: own }) => {
    const { values, qualityOf } = pairQualities(own, false);
    const isPair = groups.length > 1 || (values.length === 1 && !isTimeHeader(columns[time.column].header));
    return values.map((column): Heading => ({
      column: column.index,
      text:
        isPair && (groups.length > 1 || column.key !== 'value')
          ? pairedName(frame, columns[time.column], column)
          : column.header,
      unit: column.unit,
      quality: qualityOf.get(column)?.index ?? null,
    }));
  });
  const named = nameColumns(headings.flat(), stem, frame.header.line);
  return groups.map(({ time }, i) => ({ time, names: null, values: named.splice(0, headings[i].length) }));
}

/** `stem` is the file's name without its extension. */
export function detectLayout(frame: Frame, stem: string, options: ReadOptions): Layout {
  const { header, body } = frame;
  const columns = describeColumns(frame);
  const groups = groupByTime(frame, columns, options);
  const long = groups.length === 1 && findLongBlock(groups[0].time, groups[0].columns, body);
  const blocks = long ? [long] : wideBlocks(frame, columns, groups, stem);
  if (blocks.every(({ values }) => values.length === 0)) {
    throw new FileProblem('there is a time column but no column of data.', header.line);
  }
  const used = new Set(
    blocks.flatMap(({ time, names, values }) => [
      ...columnsOfTime(time),
      ...(names ? [...names.columns, names.unit] : []),
      ...values.flatMap(({ column, quality }) => [column, quality]),
    ]),
  );
  const ignored = columns
    .filter((column) => !used.has(column.index) && column.header !== '')
    .map((column) => column.header);
  return { header, firstDataLine: body[0].line, width: columns.length, blocks, ignored };
}
