import type { SourceFile } from './plant-export.ts';
import { writingTextFile } from './write-file.ts';

const BLOCK_CHARACTERS = 1 << 15;

export type AddRow = (time: number, values: ArrayLike<number>) => void;

/**
 * Writes the rows that `fill` adds as they come, with a blank for what is not a number. With `order`, the rows are
 * held back and written for those times instead.
 */
export function writeNumberTable(
  file: SourceFile,
  { header, order }: { header: string; order?: Float64Array },
  fill: (addRow: AddRow) => void,
): void {
  writingTextFile(file, (write) => {
    let text = header;
    const addLine = (line: string): void => {
      text += line;
      if (text.length < BLOCK_CHARACTERS) return;
      write(text);
      text = '';
    };
    const held = new Map<number, string>();
    const cells: number[] = [];
    fill((time, values) => {
      for (let i = 0; i < values.length; i++) cells[i] = values[i];
      // `String` would keep each number's text in a cache that only a full collection frees, and memory would swell.
      const line = `${new Date(time).toISOString()},${JSON.stringify(cells).slice(1, -1).replaceAll('null', '')}\n`;
      if (order) held.set(time, line);
      else addLine(line);
    });
    for (const time of order ?? []) addLine(held.get(time) ?? '');
    write(text);
  });
}
