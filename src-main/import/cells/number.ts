import { atHalfWidth } from './width.ts';

export type DecimalMark = '.' | ',';

export const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

const SPACES = " \u00a0\u202f\u2009'\u2019";

function grammar(mark: DecimalMark): { plain: RegExp; grouped: RegExp; groupMarks: RegExp } {
  const group = `[${otherMark(mark)}${SPACES}]`;
  const exponent = '(?:[eE][-+]?\\d+)?';
  // Groups of three, or the Indian lakh and crore.
  const whole = `[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d?(?:${group}\\d\\d)+${group}\\d{3}`;
  return {
    plain: new RegExp(`^[-+]?(?:\\d+(?:[${mark}]\\d*)?|[${mark}]\\d+)${exponent}$`),
    grouped: new RegExp(`^[-+]?(?:${whole})(?:[${mark}]\\d*)?$`),
    groupMarks: new RegExp(group, 'g'),
  };
}

const GRAMMARS = { '.': grammar('.'), ',': grammar(',') };

/** Typeset, trailing and accountants' minus signs. */
function withPlainSign(text: string): string {
  return atHalfWidth(text)
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/^\((.+)\)$|^([^-].*)-$/, '-$1$2')
    .replace(/^([-+])\s+/, '$1');
}

/** NaN unless the whole text is a finite number written with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const { plain, grouped, groupMarks } = GRAMMARS[mark];
  let digits = text;
  if (!plain.test(digits)) {
    digits = withPlainSign(digits);
    if (grouped.test(digits)) digits = digits.replace(groupMarks, '');
    else if (!plain.test(digits)) return NaN;
  }
  const value = Number(mark === '.' ? digits : digits.replace(',', '.'));
  return Number.isFinite(value) ? value : NaN;
}

/** The text as a number with this mark, or else with the other. */
export function parseEitherWay(text: string, mark: DecimalMark): number {
  const value = parseNumber(text, mark);
  return Number.isNaN(value) ? parseNumber(text, otherMark(mark)) : value;
}

export const isNumber = (text: string): boolean => !Number.isNaN(parseEitherWay(text, '.'));

/** What a cell says about the decimal mark. `1,234` fits either mark, with different values. */
export function markShownBy(text: string): DecimalMark | 'either' | null {
  const point = parseNumber(text, '.');
  const comma = parseNumber(text, ',');
  if (Object.is(point, comma)) return null;
  if (Number.isNaN(point)) return ',';
  return Number.isNaN(comma) ? '.' : 'either';
}
