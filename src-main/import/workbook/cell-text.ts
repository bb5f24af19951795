import { WORKBOOK_LIMITS } from './limits.ts';
import { pastLimit } from './problems.ts';

/** Gathers the text of a cell or a shared string, which rich text splits into runs. */
export class CellText {
  #text = '';
  #isInside = false;

  open(element: string, parent: string | undefined): void {
    // Some writers give an inline string as a value too.
    if (element === 'is') this.#text = '';
    // A phonetic run is a reading aid, and no part of the text.
    this.#isInside = element === 'v' || (element === 't' && parent !== 'rPh');
  }

  close(): void {
    this.#isInside = false;
  }

  add(text: string, line?: number): void {
    if (!this.#isInside) return;
    this.#text += text;
    if (this.#text.length > WORKBOOK_LIMITS.cellCharacters)
      throw pastLimit('a cell has more characters', WORKBOOK_LIMITS.cellCharacters, line);
  }

  /** Returns the text, trimmed, and starts afresh. */
  take(): string {
    const text = unescapeText(this.#text).trim();
    this.#text = '';
    return text;
  }
}

/** Characters that XML cannot hold are written as `_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
