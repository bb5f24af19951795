import type { Progress } from '../../../src-shared/api/bridge.ts';
import type { CommonOptions } from './options.ts';

const CLEAR_LINE = '\r\x1b[K';

/** A name from a file must not be able to send the terminal commands. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function showProgress({ fraction, message }: Progress): void {
  if (!process.stderr.isTTY) return;
  const line = `${Math.round(fraction * 100)} % ${printable(message)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

/** Prints the result in the form that was asked for. */
export function print({ json }: CommonOptions, data: object, lines: () => string[]): void {
  console.log(json ? JSON.stringify(data) : lines().map(printable).join('\n'));
}

export function tableLines(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

export const warningLines = (warnings: string[]): string[] =>
  warnings.map((warning) => `  Warning: ${warning}`);

export function warn(warning: string | null): void {
  if (warning) console.error(printable(`Warning: ${warning}`));
}
