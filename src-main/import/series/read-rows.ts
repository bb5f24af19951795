import { FileProblem } from '../file-problem.ts';
import { isClearTimeHeader } from '../layout/header-words.ts';
import type { Layout } from '../layout/layout.ts';
import { StoredRow, type Rows } from '../table/table.ts';
import type { BlockReader } from './block-reader.ts';
import { Findings } from './findings.ts';

const CELLS_BETWEEN_PAUSES = 200_000;

/** PI DataLink's last row, and comments. */
const NOT_DATA = /^(resize to show all values|#\s*[a-z]{3}.*|\/\/.*)$/i;

/** Gives each row of data to each block, and accounts for the rows that give no samples. */
export function readRows(
  rows: Rows,
  layout: Layout,
  blocks: BlockReader[],
  pause: () => void,
): { skipped: Findings; short: Findings } {
  const [skipped, short] = [new Findings(), new Findings()];
  let cells = 0;
  while (rows.next()) {
    if ((cells += rows.width) > CELLS_BETWEEN_PAUSES) {
      cells = 0;
      pause();
    }
    if (rows.line < layout.firstDataLine) continue;
    const misfit = rows.width === layout.width ? null : misfitOf(rows, layout);
    if (misfit) {
      if (!isOutsideTheData(new StoredRow(rows), layout)) skipped.add(misfit, rows.line, '');
      continue;
    }
    let isRead = true;
    for (const block of blocks) {
      const problem = block.read(rows);
      if (!problem) continue;
      isRead = false;
      if (!isOutsideTheData(new StoredRow(rows), layout))
        skipped.add(problem.cause, rows.line, problem.example);
    }
    if (
      isRead &&
      blocks.length === 1 &&
      rows.width > 1 &&
      rows.width < layout.header.cells.length &&
      rows.text(0) !== ''
    ) {
      short.add('the missing cells were taken to be the last ones', rows.line, '');
    }
  }
  return { skipped, short };
}

function misfitOf(rows: Rows, layout: Layout): string | null {
  if (rows.width > layout.width) {
    for (let column = layout.width; column < rows.width; column++) {
      if (rows.text(column) !== '') return 'there are more cells than the header has names';
    }
  }
  const isCutOff = rows.isUnfinished && layout.blocks.length === 1 && rows.width < layout.header.cells.length;
  return isCutOff ? 'the last line is cut off' : null;
}

/** Files that were joined repeat their header. One that differs would put samples under the wrong names. */
function isOutsideTheData(row: StoredRow, { header, blocks }: Layout): boolean {
  if (
    row.cells.length === 0 ||
    row.cells.some((cell) => NOT_DATA.test(cell) && cell === row.cells.find(Boolean))
  )
    return true;
  if (row.cells.join().toLowerCase() === header.cells.join().toLowerCase()) return true;
  const timeHeader = header.text(blocks[0].time.column);
  if (
    row.cells.length > 1 &&
    row.cells.some((cell) => (cell !== '' && cell === timeHeader) || isClearTimeHeader(cell))
  ) {
    throw new FileProblem(
      'a second table with other columns starts here. Save each table as its own file.',
      row.line,
    );
  }
  return false;
}
