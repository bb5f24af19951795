import { FileProblem } from '../file-problem.ts';
import type { StoredRow } from '../table/table.ts';
import { findFrame } from './frame.ts';
import { isIndexHeader } from './header-words.ts';
import type { Layout } from './layout.ts';
import { nameColumns } from './tag-names.ts';
import { findTimeColumns } from './time-columns.ts';

export function detectLayout(head: StoredRow[], stem: string): Layout {
  const frame = findFrame(head);
  const { header, units, body } = frame;
  const time = findTimeColumns(frame);
  const headings = header.cells
    .map((text, column) => ({ column, text, unit: units?.text(column) ?? '' }))
    .filter(
      ({ column, text }) => column !== time.column && !isIndexHeader(text) && (text !== '' || column > 0),
    );
  if (headings.length === 0)
    throw new FileProblem('there is a time column but no column of data.', header.line);
  return {
    header,
    firstDataLine: body[0].line,
    width: header.cells.length,
    blocks: [{ time, values: nameColumns(headings, stem, header.line) }],
  };
}
