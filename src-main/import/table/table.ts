import type { Recognised } from '../../../src-shared/sources/imports.ts';
import type { DecimalMark } from '../cells/number.ts';
import type { ScannedRows } from './row-scanner.ts';

export interface Row {
  /** The line of the file on which the row starts, from 1. */
  readonly line: number;
  readonly width: number;
  /** Trimmed, and empty beyond the row's width. */
  text(column: number): string;
}

/** A cursor over a table. It allocates nothing for a cell that is a plain number. */
export interface Rows extends Row {
  next(): boolean;
  /** For each column below `width`, the cell's value if it is a plain number, else NaN. */
  readonly numbers: Float64Array;
  /** How much of the table has been read, from 0 to 1. */
  readonly fraction: number;
  /** The row is the file's last, and has no line end. */
  readonly isUnfinished?: boolean;
  /** `numbers` are a workbook's own, and do not depend on the decimal mark. */
  readonly hasTypedNumbers?: boolean;
}

/** The start of a line of a text file. */
export interface Position {
  offset: number;
  line: number;
}

/** Has a UTF-8 file's rows scanned elsewhere, from the byte `start` on. */
export type RowsAhead = (start: number, separator: string, mark: DecimalMark | null) => ScannedRows;

export interface Table {
  readonly recognised: Recognised[];
  warnings?: string[];
  /** A workbook whose serial dates count from 1904. */
  readonly is1904?: boolean;
  /** The mark to take where no number in the table shows one. `null` if there is no safe choice. */
  readonly usualMark: (seen: DecimalMark) => DecimalMark | null;
  /** With no mark, only whole numbers count as plain. */
  rows(mark: DecimalMark | null, start?: Position, ahead?: RowsAhead): Rows;
}

/** A row that outlives the cursor. */
export class StoredRow implements Row {
  readonly line: number;
  readonly width: number;
  /** Without the blank cells at its end. */
  readonly cells: string[];

  constructor(row: Row) {
    const cells = Array.from({ length: row.width }, (_, column) => row.text(column));
    this.line = row.line;
    this.width = row.width;
    this.cells = cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
  }

  text(column: number): string {
    return this.cells[column] ?? '';
  }
}

const HEAD_ROWS = 300;
const HEAD_CHARACTERS = 4_000_000;
/** A wide table shows its layout in fewer rows. */
const ENOUGH = { rows: 40, characters: 60_000 };

/** The first rows that are not blank: enough to tell the layout. */
export function readHead(rows: Rows, fromLine = 1): StoredRow[] {
  const head: StoredRow[] = [];
  for (let size = 0; head.length < HEAD_ROWS && size < HEAD_CHARACTERS && rows.next();) {
    const row = new StoredRow(rows);
    if (row.cells.length === 0 || row.line < fromLine) continue;
    head.push(row);
    if (head.length >= ENOUGH.rows && size >= ENOUGH.characters) break;
    size += row.cells.reduce((sum, cell) => sum + cell.length + 1, 0);
  }
  return head;
}
