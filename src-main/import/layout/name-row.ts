import { isNumber } from '../cells/number.ts';
import { looksLikeUnit } from '../cells/units.ts';
import { StoredRow } from '../table/table.ts';
import { isTagLabel, isTimeHeader, keyOf, KEYS, looksLikeInstrument } from './header-words.ts';
import { filled, holdsTime, isComment, isSetting, isUnitRow } from './row-kinds.ts';

const DATA_TYPE =
  /^(u?(short|long)|float|single|double|l?real|u?[dsl]?int|integer|[dl]?word|bit|bool(ean)?|string|datetime)(8|16|32|64)?(\s?[[(].*)?$/i;
const CHANNEL = /^(ch|chan|channel|kanal|canal|voie|col|column|pen|input)?[\s._#-]*\d+$/i;
const DESCRIPTION = /^(descri|beschr|comment|kommentar)/i;

/** A row that names no more of the columns than this share gives way to one that names all. */
const POOR_SHARE = 0.75;

/** The columns of the data that hold times, and those that need a tag's name. */
function divideColumns(rows: StoredRow[], data: StoredRow[]): { times: number[]; values: number[] } {
  const columns = Array.from({ length: Math.max(...data.map(({ cells }) => cells.length)) }, (_, i) => i);
  const stamped = columns.filter((i) => holdsTime(data[0].text(i)));
  const named = columns.filter((i) => rows.some((row) => isTimeHeader(row.text(i))));
  const times = stamped.length > 0 ? stamped : [named.at(0) ?? 0];
  return { times, values: columns.slice(times[times.length - 1] + 1) };
}

/** In a table of two columns, a title such as `Site,North` is as wide as the header, which stands under it. */
function headerUnderTitle(above: StoredRow[], title: StoredRow, data: StoredRow[]): StoredRow | undefined {
  const isHeading = (cell: string): boolean =>
    isTimeHeader(cell) || isTagLabel(cell) || looksLikeInstrument(cell);
  if (data.some(({ cells }) => cells.length > 2) || title.cells.some(isHeading)) return undefined;
  return above.find(
    (row) =>
      row.line > title.line &&
      filled(row).length === 2 &&
      ![isComment, isSetting, isUnitRow].some((isOther) => isOther(row)) &&
      !row.cells.some((cell) => DESCRIPTION.test(cell) || DATA_TYPE.test(cell) || isNumber(cell)),
  );
}

/**
 * The row that names the tags, where `header` is some other row: one of data types, units, channel numbers or a logger's
 * settings. `null` if `header` will do. `above` are all the rows above the data.
 */
export function findNameRow(above: StoredRow[], header: StoredRow, data: StoredRow[]): StoredRow | null {
  if (above.length < 2) return null;
  const underTitle = headerUnderTitle(above, header, data);
  if (underTitle) return underTitle;
  const { times, values } = divideColumns(above, data);
  // Pairs of times and values are named in another way.
  if (values.length === 0 || times[times.length - 1] - times[0] >= times.length) return null;
  const cellsOf = (row: StoredRow): string[] => values.map((i) => row.text(i));
  const shareNamed = (row: StoredRow, mayBeUnits: boolean): number => {
    const isName = (cell: string): boolean =>
      cell !== '' && !isNumber(cell) && !DATA_TYPE.test(cell) && !holdsTime(cell);
    const names = cellsOf(row).filter((cell) => isName(cell) && (mayBeUnits || !looksLikeUnit(cell)));
    return new Set(names).size / values.length;
  };
  const namesTime = (row: StoredRow): boolean => times.some((i) => isTimeHeader(row.text(i)));
  const isLabelled = (row: StoredRow): boolean => times.some((i) => isTagLabel(row.text(i)));
  // A last column, such as one of comments, may be empty.
  const fits = (row: StoredRow): boolean =>
    row.cells.length <= Math.max(data[0].width, values[values.length - 1] + 2);
  const others = above.filter((row) => row.line !== header.line && !isComment(row) && fits(row));
  const whole = others.filter((row) => shareNamed(row, true) === 1 && !isUnitRow(row));

  const isChannels = cellsOf(header).every((cell) => CHANNEL.test(cell));
  const tagRow = others.find((row) =>
    isChannels
      ? shareNamed(row, false) > 0 && (isLabelled(row) || cellsOf(row).every(looksLikeInstrument))
      : whole.includes(row) && isLabelled(row) && !namesTime(header) && !isLabelled(header),
  );
  const chooseOther = (): StoredRow | undefined => {
    if (!fits(header) && !namesTime(header)) return whole.find(namesTime);
    if (cellsOf(header).every(isNumber)) return Number(header.text(values[0])) <= 1 ? whole[0] : undefined;
    if (cellsOf(header).every((cell) => DATA_TYPE.test(cell) || KEYS.index.test(keyOf(cell))))
      return whole.find(namesTime) ?? whole[0];
    if (shareNamed(header, true) <= POOR_SHARE && !namesTime(header)) return whole.findLast(namesTime);
    // Units stand under their names. Over `Time,pH`, a single other cell is more likely a title's.
    const before = above[above.indexOf(header) - 1];
    const isNamesAbove = whole.includes(before) && before.cells.length === header.cells.length;
    const isUnits = cellsOf(header).every((cell) => cell === '' || looksLikeUnit(cell));
    return isUnits && isNamesAbove && (values.length > 1 || namesTime(before) || isLabelled(before))
      ? before
      : undefined;
  };
  const row = tagRow ?? chooseOther();
  if (!row) return null;
  // A row of tags has a label, or nothing, over the times; and a channel may have no tag.
  const text = (i: number): string =>
    times.includes(i) && !isTimeHeader(row.text(i)) && (isTimeHeader(header.text(i)) || isLabelled(row))
      ? header.text(i)
      : row.text(i) || (i <= values[values.length - 1] ? header.text(i) : '');
  return new StoredRow({ line: row.line, width: row.width, text });
}
