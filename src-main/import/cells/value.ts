import { TextGuard } from './guard.ts';
import { isNumber, parseEitherWay, type DecimalMark } from './number.ts';
import { isSystemState, parseBoolean } from './words.ts';

export const valueGuard = new TextGuard(
  (text) => isNumber(text) || isSystemState(text) || !Number.isNaN(parseBoolean(text)),
);

/** A cell that is not blank, as a number, as NaN for a system state, or as text. */
export function parseValue(text: string, mark: DecimalMark): number | string {
  const number = parseEitherWay(text, mark);
  if (!Number.isNaN(number)) return number;
  if (isSystemState(text)) return NaN;
  const boolean = parseBoolean(text);
  return Number.isNaN(boolean) ? (valueGuard.unprotect(text) ?? text) : boolean;
}
