import { InputError } from '../../src-shared/api/errors.ts';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** 1,200 is over a thousand in London, and just over one in Berlin. */
const AMBIGUOUS = /^[+−-]?[1-9]\d{0,2},\d{3}$/;

/** What to ask of a number that reads two ways. */
export function questionOn(text: string): string | undefined {
  const typed = text.trim();
  if (!AMBIGUOUS.test(typed)) return undefined;
  return `Is “${typed}” ${typed.replace(',', '')} or ${Number(typed.replace('−', '-').replace(',', '.'))}? Write one of those.`;
}

/** A typed number, with a decimal point or comma. NaN if the text is none, or reads two ways. */
export function parseNumber(text: string): number {
  const typed = text.trim().replace('−', '-');
  return NUMBER.test(typed) && !AMBIGUOUS.test(typed) ? Number(typed.replace(',', '.')) : NaN;
}

/** A number as a field starts with it: with no mark for thousands, which would read two ways. */
export const fieldText = (value: number, digits = 10): string => String(Number(value.toPrecision(digits)));

/** `what` begins the complaint. */
export function readNumber(text: string, what: string): number {
  const [typed, value, question] = [text.trim(), parseNumber(text), questionOn(text)];
  if (Number.isFinite(value)) return value;
  if (question) throw new InputError(`${what} is unclear. ${question}`);
  throw new InputError(`${what} must be a number, such as 2.5 or 2,5${typed && `, not “${typed}”`}.`);
}

export function readOptionalNumber(text: string, what: string): number | undefined {
  return text.trim() ? readNumber(text, what) : undefined;
}
