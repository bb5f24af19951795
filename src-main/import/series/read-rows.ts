import { otherMark } from '../cells/number.ts';
import { parseValue } from '../cells/value.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import type { Plan } from '../plan.ts';
import { StoredRow, type Rows } from '../table/table.ts';
import { LocalClock } from '../time/local-clock.ts';
import type { Findings } from './findings.ts';
import type { TagBuffers } from './tag-buffers.ts';
import { TimeReader } from './time-reader.ts';

const CELLS_BETWEEN_REPORTS = 200_000;

export function readRows(
  rows: Rows,
  plan: Plan,
  buffers: TagBuffers,
  skipped: Findings,
  report: (fraction: number) => void,
): void {
  const { layout, marks, zone } = plan;
  const [block] = layout.blocks;
  const times = new TimeReader(block.time, marks.file);
  const clock = new LocalClock(zone, plan.newestFirst);
  const targets = block.values.map(({ column, name, unit }) => ({
    column,
    buffer: buffers.get(name, unit),
    mark: marks.exceptions.has(column) ? otherMark(marks.file) : marks.file,
  }));

  let cells = 0;
  while (rows.next()) {
    if ((cells += rows.width) > CELLS_BETWEEN_REPORTS) {
      cells = 0;
      buffers.keepWithinBudget();
      report(rows.fraction);
    }
    if (rows.line < layout.firstDataLine) continue;
    const written = times.read(rows);
    const time = times.isLocal && !Number.isNaN(written) ? clock.toUtc(written) : written;
    if (Number.isNaN(time)) {
      const row = new StoredRow(rows);
      const text = row.text(block.time.column);
      if (row.cells.length === 0 || row.cells.join() === layout.header.cells.join()) continue;
      if (text !== '' && text === layout.header.text(block.time.column)) {
        throw new FileProblem(
          'a second table with other columns starts here. Save each table as its own file.',
          row.line,
        );
      }
      const cause = Number.isNaN(written)
        ? 'the time cannot be read'
        : `the clock skips that time in ${zone.name}`;
      skipped.add(cause, row.line, quoted(text));
      continue;
    }
    if (rows.width > layout.width && new StoredRow(rows).cells.length > layout.width) {
      skipped.add('there are more cells than the header has names', rows.line, '');
      continue;
    }
    for (const { column, buffer, mark } of targets) {
      if (column >= rows.width) break;
      const plain = rows.numbers[column];
      if (!Number.isNaN(plain) && mark === marks.file) {
        buffer.add(time, plain);
        continue;
      }
      const text = rows.text(column);
      if (text === '') continue;
      const value = parseValue(text, mark);
      if (typeof value === 'string') buffer.addText(time, value, rows.line);
      else buffer.add(time, value);
    }
  }
}
