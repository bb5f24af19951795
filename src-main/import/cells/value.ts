import { parseTimeOfDay } from '../time/clock.ts';
import { parseStamp } from '../time/stamp.ts';
import { isDetectionLimit, isLimitSign } from './detection-limit.ts';
import { TextGuard } from './guard.ts';
import { isNumber } from './number.ts';
import { looksLikeUnit } from './units.ts';
import { isSystemState, parseBoolean } from './words.ts';

/** Takes the unit off `12.5 m3/h` or `40%`. Any other text is its own `figure`. */
export function splitQuantity(text: string): { figure: string; unit: string | null } {
  const [, figure, unit] = /^([-+\u2212]?[\d.,\s]{0,30}\d)(?:\s+|(?=[%°]))(\D.{0,20})$/.exec(text) ?? [];
  return figure && looksLikeUnit(unit) && isNumber(figure) ? { figure, unit } : { figure: text, unit: null };
}

export const valueGuard = new TextGuard(
  (text) =>
    isNumber(splitQuantity(text).figure) ||
    parseStamp(text) !== null ||
    parseTimeOfDay(text) >= 0 ||
    isSystemState(text) ||
    isDetectionLimit(text) ||
    isLimitSign(text) ||
    !Number.isNaN(parseBoolean(text)),
);

/** A cell that is neither blank nor a number: NaN for a system state, 1 or 0 for true or false, or else text. */
export function parseWord(text: string): number | string {
  if (isSystemState(text)) return NaN;
  const boolean = parseBoolean(text);
  return Number.isNaN(boolean) ? (valueGuard.unprotect(text) ?? text) : boolean;
}
