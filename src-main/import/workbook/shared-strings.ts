import { formatBytes } from '../limits.ts';
import { CellText } from './cell-text.ts';
import { WORKBOOK_LIMITS } from './limits.ts';
import type { Parts } from './parts.ts';
import { pastLimit } from './problems.ts';

/** The texts that cells refer to by index. They lie in one buffer: millions of strings take far more room. */
export class SharedStrings {
  #bytes = Buffer.alloc(1024);
  /** Where each text starts, and then where the last one ends. */
  #bounds = new Uint32Array(64);
  #count = 0;

  get(index: number): string | undefined {
    if (!Number.isInteger(index) || index < 0 || index >= this.#count) return undefined;
    return this.#bytes.toString('utf8', this.#bounds[index], this.#bounds[index + 1]);
  }

  add(text: string): void {
    const { sharedStrings, sharedStringBytes } = WORKBOOK_LIMITS;
    const start = this.#bounds[this.#count];
    const end = start + Buffer.byteLength(text);
    if (this.#count === sharedStrings)
      throw pastLimit('the workbook has more different texts', sharedStrings);
    if (end > sharedStringBytes)
      throw pastLimit('the workbook has more text', formatBytes(sharedStringBytes));
    if (end > this.#bytes.length) {
      const bytes = Buffer.alloc(Math.min(2 * end, sharedStringBytes));
      this.#bytes.copy(bytes);
      this.#bytes = bytes;
    }
    if (++this.#count === this.#bounds.length) {
      const bounds = new Uint32Array(2 * this.#count);
      bounds.set(this.#bounds);
      this.#bounds = bounds;
    }
    this.#bytes.write(text, start);
    this.#bounds[this.#count] = end;
  }
}

export function readSharedStrings(parts: Parts, path: string | undefined): SharedStrings {
  const strings = new SharedStrings();
  if (path === undefined || !parts.has(path)) return strings;
  const current = new CellText();
  parts.read(
    path,
    {
      open: (element, _, parent) => current.open(element, parent),
      text: (text) => current.add(text),
      close(element) {
        current.close();
        if (element === 'si') strings.add(current.take());
      },
    },
    WORKBOOK_LIMITS.sharedStringsPartBytes,
  );
  return strings;
}
