import { GOOD, NOT_GOOD, withoutCode, type QualityKind } from '../cells/quality.ts';
import { isDaCode, isUaCode } from '../cells/status-code.ts';
import { isNull, parseBoolean } from '../cells/words.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import { LIMITS } from '../limits.ts';
import { numbersIn, type Column } from './columns.ts';
import { keyOf, KEYS, QUALITY_ENDING, stemOf } from './header-words.ts';
import type { QualityColumn } from './layout.ts';
import { codesIn, holdsBracedStatus, holdsUaCodes, inEnglish, showsQuality } from './quality-evidence.ts';

export interface QualityContext {
  isLong: boolean;
  /** The table has a column called Value or the like, so a status beside it cannot be a tag. */
  hasValueColumn: boolean;
  /** The user has said which code is good. */
  isSchemeGiven: boolean;
}

const WINCC_KEYS = [/^realvalue$/, /^value(id|name)$/];

/** 133 is Wonderware's. */
const isStatusCode = (code: number): boolean => isDaCode(code) || code === 133 || isUaCode(code);

/** A product's quality and a pump's status are tags. This is a column that only vouches for another. */
function holdsQuality(column: Column, isLong: boolean): boolean {
  if (holdsBracedStatus(column) || holdsUaCodes(column)) return true;
  const codes = codesIn(column);
  // A pump has a status code too, but not one of OPC UA's.
  const isUa = codes.every(isUaCode) && codes.some((code) => code !== 0);
  if (isUa && (isLong || codes.includes(0) || column.key.endsWith('statuscode'))) return true;
  const words = column.cells.map(withoutCode).filter((cell) => GOOD.test(cell) || NOT_GOOD.test(cell));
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
function sharedKind(
  column: Column,
  all: Column[],
  context: QualityContext,
  has: (pattern: RegExp) => boolean,
): QualityKind | undefined {
  const { key } = column;
  if (KEYS.questionable.test(key) && holdsFlags(column)) return 'questionable';
  // By itself, `Good` may be the verdict on a product.
  if (KEYS.good.test(key) && holdsFlags(column) && (context.hasValueColumn || has(KEYS.questionable)))
    return 'good';
  if (KEYS.confidence.test(key) && holdsConfidence(column)) return 'confidence';
  if (key === 'quality' && WINCC_KEYS.every(has)) return 'wincc';
  if (KEYS.quality.test(key) && holdsQuality(column, context.isLong)) return 'code';
  const mayVouch = KEYS.quality.test(key) || /(status|quality|confidence)$/.test(key);
  if (!context.hasValueColumn || !mayVouch) return undefined;
  if (context.isLong) return 'status';
  // Beside a lone `Value`, a status that is mostly 0 or OK is that value's.
  const usual = column.cells.filter((cell) => cell === '0' || GOOD.test(cell));
  if (all.length > 2 || usual.length <= column.cells.length / 2) return undefined;
  return usual.includes('0') ? 'status' : 'code';
}

/** Of a column under a header that is not known. It is the `owner`'s if it is named after the column before it. */
function inferQuality(
  column: Column,
  before: Column | undefined,
  context: QualityContext,
): { owner: Column | undefined; quality: QualityColumn } | undefined {
  if (KEYS.value.test(column.key) || KEYS.typedValue.test(column.key)) return undefined;
  const stem = before ? stemOf(before.header) : '';
  const owner = stem !== '' && column.header.toLowerCase().startsWith(stem) ? before : undefined;
  const label = owner ? column.header.slice(stem.length).replace(/^[\s._:/-]+/, '') : column.header;
  const key = inEnglish(keyOf(label));
  const quality = { column: column.index, kind: 'code' } as const;
  if (owner && KEYS.quality.test(key) && holdsQuality({ ...column, key }, false)) return { owner, quality };
  const isSpare = context.isLong && context.hasValueColumn;
  return (isSpare || before?.content === 'numbers') && showsQuality(column, label, isSpare)
    ? { owner, quality: { ...quality, isInferred: true } }
    : undefined;
}

/** A file has one scheme, so only one of a value's columns is read by it. */
function withOneScheme(qualities: QualityColumn[], { isSchemeGiven }: QualityContext): QualityColumn[] {
  const coded =
    qualities.find(({ kind }) => kind === 'code') ??
    qualities.find(({ kind }) => isSchemeGiven && (kind === 'wincc' || kind === 'status'));
  return qualities.map((quality) => ({
    ...quality,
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
  const present = [KEYS.questionable, ...WINCC_KEYS].filter((pattern) =>
    plain.some(({ key }) => pattern.test(key)),
  );
  const has = (pattern: RegExp): boolean => present.includes(pattern);
  for (const [i, column] of plain.entries()) {
    const owner =
      QUALITY_ENDING.test(column.header) && byStem.get(stemOf(column.header.replace(QUALITY_ENDING, '')));
    const ownKind = owner && owner !== column ? namesakeKind(column) : undefined;
    const kind = ownKind ?? sharedKind({ ...column, key: inEnglish(column.key) }, plain, context, has);
    if (!kind) {
      const inferred = inferQuality(column, plain[i - 1], context);
      if (!inferred) continue;
      taken.add(column);
      if (inferred.owner) own.set(inferred.owner, inferred.quality);
      else shared.set(column.index, inferred.quality);
      continue;
    }
    taken.add(column);
    if (owner && ownKind) own.set(owner, { column: column.index, kind });
    else shared.set(column.index, { column: column.index, kind });
  }

  const runFrom = (index: number): QualityColumn[] => {
    const run: QualityColumn[] = [];
    for (let next = shared.get(index); next; next = shared.get(index + run.length)) run.push(next);
    return run;
  };
  // In a wide table with qualities after every value each is that value's; a single set is the whole row's.
  const all = [...shared.values()];
  const isForWholeRow = context.isLong || all.length === 0 || runFrom(all[0].column).length === all.length;
  return {
    values: columns.filter((column) => !taken.has(column)),
    qualitiesOf(value) {
      const named = own.get(value);
      const others = isForWholeRow ? all : runFrom(value.index + 1);
      if (others.length > LIMITS.qualitiesPerValue) {
        throw new FileProblem(
          `${quoted(value.header)} has more columns of quality than the limit of ${LIMITS.qualitiesPerValue}. Put each one after its value, or name it after its tag.`,
        );
      }
      return withOneScheme(
        named ? [named, ...others.filter(({ kind }) => kind !== 'code')] : others,
        context,
      );
    },
  };
}
