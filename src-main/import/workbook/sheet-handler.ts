import { quoted } from '../file-problem.ts';
import { CellText } from './cell-text.ts';
import { cellValue, type CellContext, type StoredCell } from './cell-value.ts';
import { WORKBOOK_LIMITS } from './limits.ts';
import { damaged, pastLimit } from './problems.ts';
import type { Attributes, XmlHandler } from './xml.ts';

/** Only the cells that hold something, so that one far to the right costs no more than any other. */
export interface SparseRow {
  line: number;
  columns: number[];
  values: (number | string)[];
}

const LETTER_A = 'a'.charCodeAt(0);
const LOWER_CASE_BIT = 0x20;

/** Turns a worksheet's XML into rows. Blank rows are left out. */
export class SheetHandler implements XmlHandler {
  readonly #finished: SparseRow[] = [];
  #row: SparseRow = { line: 0, columns: [], values: [] };
  #rowCharacters = 0;
  #column = -1;
  #cell: StoredCell | undefined;
  readonly #content = new CellText();
  readonly #context: CellContext;

  constructor(context: CellContext) {
    this.#context = context;
  }

  /** The rows finished since the last call. */
  takeRows(): SparseRow[] {
    return this.#finished.splice(0);
  }

  open(element: string, attributes: Attributes, parent: string | undefined): void {
    if (this.#cell) {
      this.#content.open(element, parent);
      if (element === 'f') this.#cell.hasFormula = true;
    } else if (element === 'c' && parent === 'row') this.#openCell(attributes);
    else if (element === 'row' && parent === 'sheetData') this.#openRow(attributes);
  }

  text(text: string): void {
    this.#content.add(text, this.#row.line);
  }

  close(element: string): void {
    this.#content.close();
    if (element === 'c' && this.#cell) this.#closeCell(this.#cell);
    else if (element === 'row' && this.#row.values.length > 0) {
      this.#finished.push(this.#row);
      this.#row = { line: this.#row.line, columns: [], values: [] };
    }
  }

  #openRow({ r }: Attributes): void {
    const line = r === undefined ? this.#row.line + 1 : Number(r);
    if (!Number.isInteger(line) || line < 1) throw damaged(`a row has the number ${quoted(r ?? '')}`);
    this.#row.line = line;
    this.#rowCharacters = 0;
    this.#column = -1;
  }

  #openCell({ r, t = 'n', s }: Attributes): void {
    const { line, values } = this.#row;
    this.#column = r === undefined ? this.#column + 1 : columnOf(r);
    if (this.#column < 0) throw damaged(`a cell has the address ${quoted(r ?? '')}`, line);
    if (Math.max(this.#column, values.length) >= WORKBOOK_LIMITS.columns)
      throw pastLimit('the row has more columns', WORKBOOK_LIMITS.columns, line);
    this.#cell = { line, type: t, style: Number(s ?? 0), hasFormula: false };
  }

  #closeCell(cell: StoredCell): void {
    const value = cellValue(cell, this.#content.take(), this.#context);
    this.#cell = undefined;
    if (value === '') return;
    if (typeof value === 'string' && (this.#rowCharacters += value.length) > WORKBOOK_LIMITS.rowCharacters)
      throw pastLimit('the row has more characters', WORKBOOK_LIMITS.rowCharacters, cell.line);
    this.#row.columns.push(this.#column);
    this.#row.values.push(value);
  }
}

/** 0 for `A7`, 26 for `AA7`, and -1 for an address without letters. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; at < address.length; at++) {
    const letter = (address.charCodeAt(at) | LOWER_CASE_BIT) - LETTER_A;
    if (letter < 0 || letter >= 26) break;
    column = column * 26 + letter + 1;
  }
  return column - 1;
}
