import type { SourceFile } from './plant-export.ts';
import { csvHeader, writingTextFile } from './write-csv.ts';

const BLOCK_CHARACTERS = 1 << 15;

export type AddRow = (time: number, values: ArrayLike<number>) => void;

/**
 * Writes the rows that `fill` adds as they come, with a blank for what is not a number. With `order`, the rows are
 * held back and written for those times instead.
 */
export function writeNumberTable(
  file: SourceFile,
  { names, order }: { names: string[]; order?: Float64Array },
  fill: (addRow: AddRow) => void,
): void {
  writingTextFile(file, (write) => {
    let text = csvHeader(names.map((name) => ({ name, unit: null })));
    const addLine = (line: string): void => {
      text += line;
      if (text.length < BLOCK_CHARACTERS) return;
      write(text);
      text = '';
    };
    const held = new Map<number, string>();
    fill((time, values) => {
      let line = new Date(time).toISOString();
      for (let i = 0; i < names.length; i++) line += Number.isFinite(values[i]) ? `,${values[i]}` : ',';
      if (order) held.set(time, `${line}\n`);
      else addLine(`${line}\n`);
    });
    for (const time of order ?? []) addLine(held.get(time) ?? '');
    write(text);
  });
}
