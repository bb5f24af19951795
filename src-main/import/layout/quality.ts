import type { Choice } from '../../../src-shared/read-choices.ts';
import { atHalfWidth } from '../cells/width.ts';
import { parseBoolean } from '../cells/words.ts';
import { numbersIn, type Column } from './columns.ts';
import { KEYS, QUALITY_ENDING, VALUE_ENDING } from './header-words.ts';

export type QualityScheme = Choice<'quality'>;

const GOOD = /^(good|ok\b|gut\b|valid\b|normal\b|bon\b)/i;
const NOT_GOOD =
  /^(bad|uncertain|doubt|question|suspect|invalid|error|fail|stale|schlecht|unsicher|not ?good)/i;

/** The OPC codes for bad and uncertain, and their limit bits; Wonderware's 133; and OPC UA's failures. */
const isStatusCode = (code: number): boolean =>
  Number.isInteger(code) &&
  ((code >= 0 && code <= 33) ||
    (code >= 64 && code <= 91) ||
    code === 133 ||
    (code >= 192 && code <= 219) ||
    code >= 2 ** 30);

/** A product's quality and a pump's status are tags. This is a column that only vouches for another. */
function holdsQuality(column: Column, isLong: boolean): boolean {
  const codes = numbersIn(column);
  const words = column.cells.filter((cell) => GOOD.test(cell) || NOT_GOOD.test(cell));
  if (words.length > 0 && isLong) return true;
  if (words.length > 0)
    return (
      words.length + codes.length >= column.cells.length / 2 &&
      (!/status$/.test(column.key) || words.some((word) => /^good/i.test(word)))
    );
  const hasOpcGood = codes.some((code) => code === 192 || code === 216);
  if (/status$/.test(column.key)) return hasOpcGood && codes.every(isStatusCode);
  if (isLong) return codes.every(Number.isInteger);
  return codes.every(isStatusCode) && (hasOpcGood || codes.every((code) => [0, 1, 16, 24].includes(code)));
}

/** Finds the quality column, if any, of each of one block's other columns. */
export function pairQualities(
  columns: Column[],
  isLong: boolean,
): { values: Column[]; qualityOf: Map<Column, Column> } {
  const plain = columns.filter(({ header }) => !header.startsWith("'"));
  const byName = new Map(
    columns.map((column) => [
      wordKey(column.header.replace(/\s*[[(].*$/, '').replace(VALUE_ENDING, '')),
      column,
    ]),
  );
  const qualityOf = new Map<Column, Column>();
  const shared: Column[] = [];
  for (const column of plain) {
    const owner =
      QUALITY_ENDING.test(column.header) && byName.get(wordKey(column.header.replace(QUALITY_ENDING, '')));
    if (owner && owner !== column && holdsQuality(column, false)) qualityOf.set(owner, column);
    else if (KEYS.quality.test(column.key) && holdsQuality(column, isLong)) shared.push(column);
  }
  const qualities = new Set([...qualityOf.values(), ...shared]);
  const values = columns.filter((column) => !qualities.has(column));
  // In a wide table with a quality after every value each is that value's; a single one is the whole row's.
  for (const value of values) {
    const quality =
      isLong || shared.length === 1 ? shared.at(0) : shared.find(({ index }) => index === value.index + 1);
    if (quality && !qualityOf.has(value)) qualityOf.set(value, quality);
  }
  return { values, qualityOf };
}

const wordKey = (name: string): string => name.trim().toLowerCase();

/** A blank quality says nothing against its value; a word that is not known to be good does. */
export function isGoodQuality(written: string, scheme: QualityScheme): boolean {
  const text = atHalfWidth(written);
  if (text === '' || GOOD.test(text)) return true;
  const code = Number(text.replace(/,0+$/, ''));
  if (Number.isNaN(code)) return parseBoolean(text) === 1;
  if (scheme === 'opc') return code >= 192 && (code & 0xc0) === 0xc0;
  // Wonderware's 133 is the good value at the start of a query.
  return scheme === 'one' ? code === 1 : code === 0 || code === 133;
}
