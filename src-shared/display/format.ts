/** A number rounded to the digits that it deserves, with no trailing zeros. */
export function formatNumber(value: number, significantDigits = 3): string {
  const rounded = Number(value.toPrecision(significantDigits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** "45 s", "4 min", "2.5 h", "3 d". */
export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${formatNumber(seconds, 2)} s`;
  if (seconds < 100 * 60) return `${formatNumber(seconds / 60, 2)} min`;
  if (seconds < 48 * 3600) return `${formatNumber(seconds / 3600, 2)} h`;
  const days = seconds / 86400;
  return `${days < 100 ? formatNumber(days, 2) : Math.round(days)} d`;
}

/** "1 tag", "12,000 samples". */
export function formatCount(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

export function capWarnings(warnings: string[], most = 30): string[] {
  const hidden = warnings.length - most;
  return hidden > 0 ? [...warnings.slice(0, most), `And ${formatCount(hidden, 'more warning')}.`] : warnings;
}
