import { quoted } from '../file-problem.ts';
import type { Frame } from '../layout/frame.ts';
import type { Layout } from '../layout/layout.ts';
import type { DecimalMarks } from './decimal-marks.ts';

/** `998`, `999`, `1.000`: where only the separator suggested the decimal mark, such a column speaks against it. */
export function groupedThousandsWarnings({ blocks }: Layout, { body }: Frame, marks: DecimalMarks): string[] {
  if (!marks.isFromSeparator) return [];
  const grouped = new RegExp(`^-?[1-9]\\d{0,2}[${marks.file}]\\d{3}$`);
  for (const { column } of blocks.flatMap(({ values }) => values)) {
    const whole = body.find((row) => /^-?[1-9]\d\d$/.test(row.text(column)));
    const marked = whole && body.find((row) => grouped.test(row.text(column)));
    if (!marked) continue;
    return [
      `The mark in ${quoted(marked.text(column))} (line ${marked.line}) was read as a decimal mark, though its column also has ${quoted(whole.text(column))}. If it groups the thousands, choose the other decimal mark (--decimal).`,
    ];
  }
  return [];
}
