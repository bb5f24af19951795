import { looksLikeUnit } from '../cells/units.ts';
import { roleOf } from '../loops/parameters.ts';
import { StoredRow } from '../table/table.ts';
import { holdsTime, isUnitRow } from './row-kinds.ts';
import { isClearTimeHeader, isTimeHeader, keyOf } from './header-words.ts';

/** A header that was written on several rows, as one. */
export interface JoinedHeader {
  header: StoredRow;
  parts: StoredRow[];
}

/** Such as `PV` or `mean`: it says something about a tag, and is no unit. */
const isAspect = (cell: string): boolean =>
  !looksLikeUnit(cell) &&
  (roleOf(cell) !== undefined || /^(mean|max|avg|average|median|std|sum|value|quality)$/i.test(cell));

const isWrittenAsUnit = (cell: string): boolean => looksLikeUnit(cell) || /^[[(]|[/°%]/.test(cell);

const hasRepeats = (cells: string[]): boolean => new Set(cells).size < cells.length;

function joinPair(
  [upper, lower, below]: StoredRow[],
  data: StoredRow,
  mayNameUnits: boolean,
): JoinedHeader | null {
  // pandas names its index on a row of its own.
  const indexRow = below?.cells.length === 1 && below.width === lower.width && isTimeHeader(below.text(0));
  const namesTime = (row: StoredRow): boolean => isTimeHeader(row.text(0));
  if (!indexRow && [upper, lower].some((row) => row.text(0) !== '' && !namesTime(row))) return null;

  const width = Math.max(upper.cells.length, lower.cells.length);
  const isTime = Array.from(
    { length: width },
    (_, i) =>
      i === 0 || holdsTime(data.text(i)) || [upper, lower].some((row) => isClearTimeHeader(row.text(i))),
  );
  const first = isTime.indexOf(false);
  // Pairs of times and values are named in another way.
  if (first < 0 || isTime.includes(true, first)) return null;
  const [tops, bottoms] = [upper, lower].map((row) => isTime.map((_, i) => row.text(i)).slice(first));
  if (tops[0] === '' || bottoms.every((cell) => cell === '')) return null;
  // `Flow,Amps` under a merged `Pump A` are names, though one of them could be a unit.
  const isUnderMerged =
    mayNameUnits && tops.includes('') && !bottoms.includes('') && !bottoms.every(isWrittenAsUnit);
  if ([upper, lower].some(isUnitRow) && !bottoms.some(isAspect) && !indexRow && !isUnderMerged) return null;

  // A row that names every column by itself is the header, and the other only describes.
  const isNeeded = namesTime(lower)
    ? hasRepeats(bottoms) || (bottoms.every((cell) => roleOf(cell)) && bottoms.some(isAspect))
    : hasRepeats(tops) || tops.includes('');
  if (!indexRow && !isNeeded) return null;

  let merged = '';
  const names = bottoms.map((bottom, i) => {
    merged = tops[i] || merged;
    if (bottom === '') return tops[i];
    return keyOf(bottom) === 'value' ? merged + bottom.replace(/^\W*value/i, '') : `${merged}.${bottom}`;
  });
  const times = isTime.slice(0, first).map((_, i) => lower.text(i) || upper.text(i));
  const cells = [...(indexRow ? [below.text(0), ...times.slice(1)] : times), ...names];
  return {
    header: new StoredRow({ line: upper.line, width: lower.width, text: (i) => cells[i] ?? '' }),
    parts: indexRow ? [upper, lower, below] : [upper, lower],
  };
}

/** `FIC101` over `PV` is `FIC101.PV`. The upper name may be repeated, or stand once for merged cells. */
export function joinHeaderRows(
  above: StoredRow[],
  data: StoredRow,
  mayNameUnits = false,
): JoinedHeader | null {
  for (let i = 0; i + 1 < above.length; i++) {
    const joined = joinPair(above.slice(i, i + 3), data, mayNameUnits);
    if (joined) return joined;
    // Whatever follows a header that is whole describes it.
    if (isTimeHeader(above[i].text(0)) && above[i].cells.length === data.cells.length) break;
  }
  return null;
}
