import type { Rows } from '../table/table.ts';
import type { CellContext } from './cell-value.ts';
import { WORKBOOK_LIMITS } from './limits.ts';
import type { Parts } from './parts.ts';
import { SheetHandler, type SparseRow } from './sheet-handler.ts';

/** A cursor over a worksheet. It unpacks only as far as it is moved. */
export class SheetRows implements Rows {
  line = 0;
  width = 0;
  fraction = 0;
  readonly hasTypedNumbers = true;
  readonly numbers = new Float64Array(WORKBOOK_LIMITS.columns);
  readonly #values: (number | string)[] = [];
  readonly #rows: Iterator<SparseRow, void>;

  constructor(parts: Parts, path: string, context: CellContext) {
    this.#rows = this.#read(parts, path, new SheetHandler(context));
  }

  next(): boolean {
    const row = this.#rows.next();
    if (row.done) return false;
    const { line, columns, values } = row.value;
    this.line = line;
    this.width = columns.reduce((last, column) => Math.max(last, column)) + 1;
    this.numbers.fill(NaN, 0, this.width);
    this.#values.length = this.width;
    this.#values.fill('');
    values.forEach((value, index) => {
      this.#values[columns[index]] = value;
      this.numbers[columns[index]] = typeof value === 'number' ? value : NaN;
    });
    return true;
  }

  text(column: number): string {
    return String(this.#values[column] ?? '');
  }

  *#read(parts: Parts, path: string, handler: SheetHandler): Generator<SparseRow, void> {
    for (const fraction of parts.stream(path, handler, WORKBOOK_LIMITS.sheetBytes)) {
      this.fraction = fraction;
      yield* handler.takeRows();
    }
  }
}
