import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { isUnnamed, numbersIn, steadiness, type Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { isTimeHeader, KEYS, QUALITY_ENDING, stemOf, TIME_ENDING } from './header-words.ts';
import { columnsOfTime, type TimeColumns } from './layout.ts';
import { refusePeriodNumbers } from './period-numbers.ts';
import { bestTimeOf, describeTime, findTimeCandidates } from './time-columns.ts';

/** A time, and the columns that it stamps. */
export interface Group {
  time: TimeColumns;
  columns: Column[];
}

/** Among more columns of times than this, each has its parts near it, and looking further would take minutes. */
const MANY_TIMES = 20;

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

/** `X_TIMESTAMP` stamps `X`, `X_VALUE` and `X_QUALITY`, wherever they stand. */
function ownersByStem(times: Column[], data: Column[]): Map<Column, Column> {
  const named = times.filter(({ header }) => TIME_ENDING.test(header) && !isTimeHeader(header));
  const byStem = Map.groupBy(named, ({ header }) => stemOf(header.replace(TIME_ENDING, '')));
  return new Map(
    data.flatMap((column): [Column, Column][] => {
      const owners =
        byStem.get(stemOf(column.header)) ?? byStem.get(stemOf(column.header.replace(QUALITY_ENDING, '')));
      return owners?.length === 1 ? [[column, owners[0]]] : [];
    }),
  );
}

/** The others go to the time on one side of them, and a quality goes with the value before it. */
export function ownersByPlace(
  times: Column[],
  data: Column[],
  byStem: Map<Column, Column>,
): Map<Column, Column> {
  const isQuality = ({ header, key }: Column): boolean =>
    QUALITY_ENDING.test(header) ||
    [KEYS.quality, KEYS.confidence, KEYS.good, KEYS.questionable].some((pattern) => pattern.test(key));
  const values = data.filter((column) => !isQuality(column));
  const timeFollows =
    values.length > 0 &&
    values[0].index < times[0].index &&
    values[values.length - 1].index < times[times.length - 1].index;
  const owners = new Map(byStem);
  data.forEach((column, i) => {
    if (owners.has(column)) return;
    const owner = !timeFollows
      ? times.findLast(({ index }) => index < column.index)
      : isQuality(column)
        ? owners.get(data[i - 1])
        : times.find(({ index }) => index > column.index);
    if (owner) owners.set(column, owner);
  });
  return owners;
}

const unnumbered = ({ header }: Column): string => header.replace(/\W{0,3}\d{1,6}$/, '');

function standInPairs(times: Column[], data: Column[], columns: Column[]): boolean {
  const isData = new Set(data);
  const stampsItsNeighbour = (time: Column): boolean => {
    const stem = time.header.replace(TIME_ENDING, '');
    const neighbours = [columns[time.index - 1], columns[time.index + 1]].filter((column) =>
      isData.has(column),
    );
    const isNamesake = ({ header }: Column): boolean => header.startsWith(stem);
    const repeatsFirst = time.header === '' || unnumbered(time) === unnumbered(times[0]);
    return repeatsFirst || neighbours.some((column) => isUnnamed(column) || isNamesake(column));
  };
  return (
    times.every(stampsItsNeighbour) &&
    data.some(({ index }) => index > times[0].index && index < times[times.length - 1].index)
  );
}

/** Splits the columns at each time that has values of its own. `unowned` hold data that no time stamps. */
export function groupByTime(
  frame: Frame,
  columns: Column[],
  options: ReadOptions,
): { groups: Group[]; unowned: Column[] } {
  const candidates = findTimeCandidates(frame, columns, options);
  const reach = candidates.length > MANY_TIMES ? MANY_TIMES : Infinity;
  const times = new Map(candidates.map((column) => [column, describeTime(column, columns, options, reach)]));
  const timeParts = new Set([...times.values()].flatMap(columnsOfTime));
  const data = columns.filter((column) => !timeParts.has(column.index) && !isBookkeeping(column));
  const byStem = ownersByStem(candidates, data);
  const isPaired =
    candidates.length > 1 &&
    (new Set(byStem.values()).size === candidates.length || standInPairs(candidates, data, columns));
  if (!isPaired) {
    // In a table stamped by numbers, `Residence time` is a measurement.
    const time = describeTime(bestTimeOf(candidates), columns, options);
    const isMeasured = (column: Column): boolean =>
      column.content === 'numbers' &&
      !isTimeHeader(column.header) &&
      !columnsOfTime(time).includes(column.index);
    const isData = new Set(data);
    const own = columns.filter((column) => isData.has(column) || (times.has(column) && isMeasured(column)));
    if (options.timeColumn === undefined) refusePeriodNumbers(time, columns, own, frame.body);
    return { groups: [{ time, columns: own }], unowned: [] };
  }
  const owners = ownersByPlace(candidates, data, byStem);
  const owned = Map.groupBy(data, (column) => owners.get(column));
  return {
    groups: [...times]
      .map(([column, time]) => ({ time, columns: owned.get(column) ?? [] }))
      .filter((group) => group.columns.length > 0),
    unowned: owned.get(undefined) ?? [],
  };
}
