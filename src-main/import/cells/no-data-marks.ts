/** An instrument's overload of 9.9E+37, the largest number of a floating-point type, or 1E+30 for infinity. */
const isOverflow = (value: number): boolean => Math.abs(value) >= 9.9e36 || Math.abs(value) === 1e30;

/** -9999 and its longer forms, and the null of well logs. */
const CONVENTIONAL = /^-(9{4,}(\.9+)?|999\.(9+|25))$/;
/** The last number of a display, an integer type or a logger's two-byte float, which a signal may also reach. */
const POSSIBLE = /^(-999|-?[67]999|9{4,}(\.9+)?|-?32767|-32768|65535|-?2147483647|-2147483648|4294967295)$/;

export interface Range {
  low: number;
  high: number;
}

export const mayMarkNoData = (value: number): boolean =>
  isOverflow(value) ||
  (Math.abs(value) >= 999 && (CONVENTIONAL.test(String(value)) || POSSIBLE.test(String(value))));

/** Whether a number that may mark missing data does so, in a tag whose other values have this range. */
export function marksNoData(value: number, { low, high }: Range): boolean {
  if (isOverflow(value)) return true;
  const reach = (value < 0 ? low : high) / value;
  if (CONVENTIONAL.test(String(value))) return reach < 1 / 2;
  // A signal that is only ever off or at full scale has no other values but 0.
  return reach < 1 / 5 && low <= high && (low !== 0 || high !== 0);
}
