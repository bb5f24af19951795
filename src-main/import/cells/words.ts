import { atHalfWidth } from './width.ts';

/** What historians and spreadsheets write in place of a value. Compared in lower case, without spaces. */
const SYSTEM_STATES = new Set(
  `bad, bad input, bad value, bad data, bad quality, bad output, bad total, bad narg, uncertain, questionable,
  i/o timeout, io timeout, timeout, shutdown, no data, no good data, no sample, no result, no value, no lab data,
  pt created, configure, calc failed, calc off, calc overflw, comm fail, comm failure, comm error, not connect,
  not connected, scan off, scan timeout, intf shut, arc off-line, out of serv, unit down, over range, under range,
  inp outrange, overflow, underflow, invalid, invalid data, invalid float, tag not found, access denied,
  error, err, failed, missing, nan, -nan, nat, null, (null), <null>, \\n, nil, undefined, n/a, na, <na>, n.a., n.v.,
  k.a., inf, +inf, -inf, infinity, +infinity, -infinity, ∞, -∞, 1.#inf, -1.#inf, 1.#qnan, -1.#ind,
  invalid date, invalid datetime`
    .split(',')
    .map((state) => state.replace(/\s/g, '')),
);

/** `#N/A`, `#DIV/0!`, `#WERT!`, `####`; a row of dashes or question marks; PI's `[-11059] No Good Data`. */
const ERROR_MARK = /^(#[\p{L}¡¿][\p{L}/_.0 ]*[!?]|#n[./]?[a-z]\.?|#+|[-–—?*]+|\[-\d+\].*)$/iu;

export function isSystemState(text: string): boolean {
  return SYSTEM_STATES.has(atHalfWidth(text).toLowerCase().replace(/[\s_]/g, '')) || ERROR_MARK.test(text);
}

/** A database's word for a cell that holds nothing. */
export const isNull = (text: string): boolean => /^(null|\(null\)|<null>|\\n)$/i.test(text);

const TRUE = /^(true|wahr|vrai|verdadero|vero|waar|verdadeiro)$/i;
const FALSE = /^(false|falsch|faux|falso|onwaar)$/i;

/** 1 or 0, as Excel spells them in its main languages; otherwise NaN. */
export function parseBoolean(text: string): number {
  if (TRUE.test(text)) return 1;
  return FALSE.test(text) ? 0 : NaN;
}
