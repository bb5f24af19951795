import type { Layout } from '../layout/layout.ts';
import type { Rows } from '../table/table.ts';
import type { BlockReader } from './block-reader.ts';
import { Findings } from './findings.ts';
import { OtherRows } from './other-rows.ts';

const CELLS_BETWEEN_PAUSES = 200_000;

/** Gives each row of data to each block, and accounts for the rows that give no samples. */
export function readRows(
  rows: Rows,
  layout: Layout,
  blocks: BlockReader[],
  pause: () => void,
): { skipped: Findings; short: Findings } {
  const [skipped, short] = [new Findings(), new Findings()];
  const others = new OtherRows(layout);
  let cells = 0;
  while (rows.next()) {
    if ((cells += rows.width) > CELLS_BETWEEN_PAUSES) {
      cells = 0;
      pause();
    }
    if (rows.line < layout.firstDataLine) continue;
    const misfit = rows.width === layout.width ? null : misfitOf(rows, layout);
    if (misfit) {
      if (!others.isOutsideTheData(rows)) skipped.add(misfit, rows.line, '');
      continue;
    }
    let isRead = true;
    for (const block of blocks) {
      const problem = block.read(rows);
      if (!problem) continue;
      isRead = false;
      if (!others.isOutsideTheData(rows)) skipped.add(problem.cause, rows.line, problem.example);
    }
    if (isRead) others.passData(rows);
    if (
      isRead &&
      blocks.length === 1 &&
      rows.width > 1 &&
      rows.width < layout.fewestCells &&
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
  const isCutOff = rows.isUnfinished && layout.blocks.length === 1 && rows.width < layout.fewestCells;
  return isCutOff ? 'the last line is cut off' : null;
}
