import { InputError } from '../../../src-shared/api/errors.ts';
import { referenceTo } from '../../../src-shared/series/tag-references.ts';
import type { Series, TagKind } from '../../../src-shared/series/tags.ts';
import { resample } from '../alignment/resample.ts';
import { ExpressionError } from './expression-error.ts';
import { didYouMean } from './nearest-name.ts';
import { OPERATIONS } from './operations.ts';
import { parseTagExpression } from './parse.ts';
import { partsOf, type Expression, type Name } from './syntax.ts';

/** Throws an ExpressionError for a mistake, for a tag that is not among these, and for one that is of the wrong kind. */
export function checkTagExpression(text: string, kinds: ReadonlyMap<string, TagKind>): void {
  const names = partsOf(parseTagExpression(text)).filter((part) => part.kind === 'name');
  if (names.length === 0)
    throw new ExpressionError('It names no tag. Put one in braces, as in {FI101.PV} > 20.', 0);
  for (const { name, offset, reads } of names) {
    const kind = kinds.get(name);
    if (!kind) throw new ExpressionError(describeUnknownTag(name, kinds), offset);
    if (kind === 'text' && reads === undefined)
      throw new ExpressionError(
        `"${name}" holds text. Compare it with text, as in ${referenceTo(name)} == "Running".`,
        offset,
      );
    if (kind === 'number' && reads !== undefined)
      throw new ExpressionError(`"${name}" holds numbers. Leave out the quotation marks.`, offset);
  }
}

export function checkRunningCondition(text: string, kinds: ReadonlyMap<string, TagKind>): void {
  try {
    checkTagExpression(text, kinds);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new InputError(`The running condition ${text} cannot be used. ${error.message}`);
  }
}

export function describeUnknownTag(name: string, kinds: ReadonlyMap<string, TagKind>): string {
  return `There is no tag named "${name}". ${didYouMean(name, kinds.keys()) ?? ''}`.trimEnd();
}

/** A tag's values at the times in question. */
type Column = Pick<Series, 'values' | 'labels'>;

function valuesOf({ reads }: Name, column: Column | undefined, length: number): Float64Array {
  if (!column || (reads === undefined) !== (column.labels === null))
    return new Float64Array(length).fill(NaN);
  const { values, labels } = column;
  const matches = labels?.map((label) => Number(label.trim().toLowerCase() === reads?.trim().toLowerCase()));
  return matches ? values.map((code) => matches[code] ?? NaN) : values;
}

function applied(
  { operator, isLogical }: Extract<Expression, { kind: 'apply' }>,
  operands: Float64Array[],
): Float64Array {
  const isReversed = operator === '>' || operator === '>=';
  const { value } = OPERATIONS[operator === '>' ? '<' : operator === '>=' ? '<=' : operator];
  const [a, b = a, c = a] = isReversed ? operands.toReversed() : operands;
  // The branch that is not taken may have no value: that is how a division by zero is guarded.
  if (operator === 'if') return a.map((test, k) => (Number.isNaN(test) ? NaN : value(test, b[k], c[k])));
  // One true side settles "or", and one false side "and", whatever the other is.
  const decisive = isLogical ? Number(operator === 'max') : NaN;
  return a.map((_, k) => {
    if (a[k] === decisive || b[k] === decisive) return decisive;
    const result = Number.isNaN(a[k]) || Number.isNaN(b[k]) ? NaN : value(a[k], b[k], c[k]);
    return Number.isFinite(result) ? result : NaN;
  });
}

/**
 * An expression's values at rising times, each from its tags' latest samples. NaN where an input is bad, stale or not
 * there, and where the result is no number.
 */
export function evaluateOnTags(
  text: string,
  seriesOf: (tag: string) => Series | undefined,
  times: Float64Array,
): Float64Array {
  const columnOf = (tag: string): Column | undefined => {
    const series = seriesOf(tag);
    return series && { values: resample(series, 'held', times), labels: series.labels };
  };
  return evaluateOnColumns(text, columnOf, times.length);
}

/** The same, for tags that already share their times. */
export function evaluateOnColumns(
  text: string,
  columnOf: (tag: string) => Column | undefined,
  length: number,
): Float64Array {
  const stack: Float64Array[] = [];
  for (const part of partsOf(parseTagExpression(text))) {
    if (part.kind === 'number') stack.push(new Float64Array(length).fill(part.value));
    else if (part.kind === 'name') stack.push(valuesOf(part, columnOf(part.name), length));
    else stack.push(applied(part, stack.splice(-part.operands.length)));
  }
  return stack[0];
}
