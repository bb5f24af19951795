import { GOOD, NOT_GOOD, type QualityKind } from '../cells/quality.ts';
import { isNull, parseBoolean } from '../cells/words.ts';
import { numbersIn, type Column } from './columns.ts';
import { KEYS, QUALITY_ENDING, stemOf } from './header-words.ts';
import type { QualityColumn } from './layout.ts';

export interface QualityContext {
  isLong: boolean;
  /** The table has a column called Value or the like, so a status beside it cannot be a tag. */
  hasValueColumn: boolean;
  /** The user has said which code is good. */
  isSchemeGiven: boolean;
}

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

/** An analyser's confidence wanders, and is a tag. */
function holdsConfidence(column: Column): boolean {
  const codes = numbersIn(column);
  const plain = codes.filter((code) => [100, 0, -1].includes(code));
  return plain.length > column.cells.length / 2 && codes.every((code) => code >= -1 && code <= 100);
}

const holdsFlags = ({ cells }: Column): boolean =>
  cells.every((cell) => /^(0|-?1)$/.test(cell) || isNull(cell) || !Number.isNaN(parseBoolean(cell)));

/** Of a column that is named after another: `A Quality`. */
function namesakeKind(column: Column): QualityKind | undefined {
  if (/confidence$/.test(column.key)) return holdsConfidence(column) ? 'confidence' : undefined;
  return holdsQuality(column, false) ? 'code' : undefined;
}

/** Of a column that does not say what it vouches for. */
function sharedKind(column: Column, all: Column[], context: QualityContext): QualityKind | undefined {
  const { key } = column;
  const has = (pattern: RegExp): boolean => all.some((other) => pattern.test(other.key));
  if (KEYS.questionable.test(key) && holdsFlags(column)) return 'questionable';
  // By itself, `Good` may be the verdict on a product.
  if (KEYS.good.test(key) && holdsFlags(column) && (context.hasValueColumn || has(KEYS.questionable)))
    return 'good';
  if (KEYS.confidence.test(key) && holdsConfidence(column)) return 'confidence';
  if (key === 'quality' && has(/^realvalue$/) && has(/^value(id|name)$/)) return 'wincc';
  if (KEYS.quality.test(key) && holdsQuality(column, context.isLong)) return 'code';
  const mayVouch = KEYS.quality.test(key) || /(status|quality|confidence)$/.test(key);
  return context.isLong && context.hasValueColumn && mayVouch ? 'status' : undefined;
}

/** A file has one scheme, so only one of a value's columns is read by it. */
function withOneScheme(qualities: QualityColumn[], { isSchemeGiven }: QualityContext): QualityColumn[] {
  const coded =
    qualities.find(({ kind }) => kind === 'code') ??
    qualities.find(({ kind }) => isSchemeGiven && (kind === 'wincc' || kind === 'status'));
  return qualities.map((quality) => ({
    column: quality.column,
    kind: quality === coded ? 'code' : quality.kind === 'code' ? 'status' : quality.kind,
  }));
}

/** Finds the quality columns of each of one block's other columns. */
export function pairQualities(
  columns: Column[],
  context: QualityContext,
): { values: Column[]; qualitiesOf: (value: Column) => QualityColumn[] } {
  const plain = columns.filter(({ header }) => !header.startsWith("'"));
  const byStem = new Map(columns.map((column) => [stemOf(column.header), column]));
  const own = new Map<Column, QualityColumn>();
  const shared = new Map<number, QualityColumn>();
  const taken = new Set<Column>();
  for (const column of plain) {
    const owner =
      QUALITY_ENDING.test(column.header) && byStem.get(stemOf(column.header.replace(QUALITY_ENDING, '')));
    const ownKind = owner && owner !== column ? namesakeKind(column) : undefined;
    const kind = ownKind ?? sharedKind(column, plain, context);
    if (!kind) continue;
    taken.add(column);
    if (owner && ownKind) own.set(owner, { column: column.index, kind });
    else shared.set(column.index, { column: column.index, kind });
  }

  const runFrom = (index: number): QualityColumn[] => {
    const quality = shared.get(index);
    return quality ? [quality, ...runFrom(index + 1)] : [];
  };
  // In a wide table with qualities after every value each is that value's; a single set is the whole row's.
  const all = [...shared.values()];
  const isForWholeRow = context.isLong || all.length === 0 || runFrom(all[0].column).length === all.length;
  return {
    values: columns.filter((column) => !taken.has(column)),
    qualitiesOf(value) {
      const named = own.get(value);
      const others = isForWholeRow ? all : runFrom(value.index + 1);
      return withOneScheme(
        named ? [named, ...others.filter(({ kind }) => kind !== 'code')] : others,
        context,
      );
    },
  };
}
