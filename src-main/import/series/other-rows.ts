import { isNumber } from '../cells/number.ts';
import { isSystemState } from '../cells/words.ts';
import { FileProblem } from '../file-problem.ts';
import { isClearTimeHeader } from '../layout/header-words.ts';
import type { Layout } from '../layout/layout.ts';
import { filled } from '../layout/row-kinds.ts';
import { isStatistic } from '../layout/summary-rows.ts';
import { StoredRow, type Row } from '../table/table.ts';

/** PI DataLink's and SQL Server's last rows. */
const FOOTER = /^(resize to show all values|\(\d+ rows?(\(s\))? affected\))$/i;
const COMMENT = /^(#\s*[a-z]{3}.*|\/\/.*)$/i;

const textOf = (row: StoredRow): string => row.cells.join().toLowerCase();

const secondTable = (cause: string, line: number): FileProblem =>
  new FileProblem(`a second table ${cause} starts here. Save each table as its own file.`, line);

/** Judges the rows that gave no samples. Files that were joined repeat their header, which does no harm. */
export class OtherRows {
  readonly #layout: Layout;
  readonly #headers: Set<string>;
  readonly #titles: Set<string>;
  /** The line of a title that the first table did not have, until data follows it. */
  #newTitleLine: number | null = null;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#headers = new Set(layout.headerRows.map(textOf));
    this.#titles = new Set(layout.titles.map(textOf));
  }

  passData(row: Row): void {
    if (this.#newTitleLine !== null && new StoredRow(row).cells.length > 0) this.#newTitleLine = null;
  }

  /** Refuses a second table, whose samples would go under the wrong names. */
  isOutsideTheData(cursor: Row): boolean {
    const { header, blocks, isNamedByTitle } = this.#layout;
    const row = new StoredRow(cursor);
    const cells = filled(row);
    if (cells.length === 0 || FOOTER.test(cells[0]) || this.#titles.has(textOf(row))) return true;
    if (isStatistic(cells[0]) && !/\d/.test(row.text(blocks[0].time.column))) return true;
    if (this.#headers.has(textOf(row))) {
      if (isNamedByTitle && this.#newTitleLine !== null)
        throw secondTable('under another title', this.#newTitleLine);
      return true;
    }
    const isTitle = cells.length === 1 || cells[0].endsWith(':') || !cells.some(isNumber);
    if (isTitle) this.#newTitleLine ??= row.line;
    // `#VALUE!` beside a value is a time that a formula lost, and no comment.
    if (COMMENT.test(cells[0]) && (!isSystemState(cells[0]) || cells.every(isSystemState))) return true;
    const timeHeader = header.text(blocks[0].time.column);
    if (row.cells.length > 1 && cells.some((cell) => cell === timeHeader || isClearTimeHeader(cell)))
      throw secondTable('with other columns', row.line);
    return false;
  }
}
