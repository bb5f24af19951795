import { InputError } from '../../src-shared/errors.ts';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** A typed number, with a decimal point or comma. `what` begins the complaint. */
export function readNumber(text: string, what: string): number {
  const typed = text.trim().replace('−', '-');
  const value = NUMBER.test(typed) ? Number(typed.replace(',', '.')) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(`${what} must be a number, such as 2.5 or 2,5${typed && `, not “${typed}”`}.`);
}

export function readOptionalNumber(text: string, what: string): number | undefined {
  return text.trim() ? readNumber(text, what) : undefined;
}
