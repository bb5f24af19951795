import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { attempt, FileProblem } from '../file-problem.ts';
import { readHead, type StoredRow, type Table } from '../table/table.ts';
import { findFrame, namelessFrame, type Frame } from './frame.ts';

function frameOf(head: StoredRow[], { headerLine, columns }: ReadOptions): Frame {
  if (headerLine === 0 && head.length > 0) {
    const found = attempt(() => findFrame(head));
    const isTitle = (row: StoredRow): boolean => row.cells.length === 1;
    const first = head.findIndex((row) => !isTitle(row));
    return !(found instanceof FileProblem) && found.headerRows.length === 0
      ? found
      : namelessFrame(head, Math.max(0, first));
  }
  const found = attempt(() => findFrame(head, headerLine));
  if (!(found instanceof FileProblem)) return found;
  if (!columns?.length || head.length < 2) throw found;
  // Rows that do not look like data are data if the user says what their columns are.
  return { titles: [], header: head[0], headerRows: [head[0]], units: null, body: head.slice(1) };
}

/** Divides a table's head, with the rows of names and units where the user says that they are. */
export function frameAsGiven(table: Table, head: StoredRow[], options: ReadOptions): Frame {
  const { unitLine } = options;
  if (unitLine === undefined) return frameOf(head, options);
  const units = unitLine === 0 ? null : readHead(table.rows(null), unitLine).at(0);
  if (units === undefined || (units && units.line !== unitLine))
    throw new FileProblem('this line is empty, so it gives no units (--unit-line).', unitLine);
  const rest = head.filter(({ line }) => line !== unitLine);
  const { former, ...frame } = frameOf(rest, options);
  if (unitLine > frame.body[0].line)
    throw new FileProblem('this line lies among the data, so it gives no units (--unit-line).', unitLine);
  return { ...frame, units, ...(former && { former: { ...former, units } }) };
}
