import { isNumber, parseEitherWay } from '../cells/number.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import { numericTimeOf } from '../time/numeric-time.ts';
import { parseStamp } from '../time/stamp.ts';
import type { Frame } from './frame.ts';
import { isTimeHeader, wordsOf } from './header-words.ts';
import type { TimeColumns } from './layout.ts';

export function cellsOf({ body }: Frame, column: number): string[] {
  return body.map((row) => row.text(column)).filter((cell) => cell !== '');
}

export function mostly(cells: string[], test: (cell: string) => unknown): boolean {
  return cells.length > 0 && cells.filter(test).length >= cells.length / 2;
}

export function findTimeColumns(frame: Frame): TimeColumns {
  const { header, units } = frame;
  const columns = [...header.cells.keys()];
  const dated = columns.find((column) => mostly(cellsOf(frame, column), parseStamp));
  if (dated !== undefined) return { column: dated, numeric: null };

  const column = columns.find((at) => isTimeHeader(header.text(at)));
  if (column === undefined) {
    throw new FileProblem(
      'no column holds a time. Add one with dates, or with elapsed seconds under "time".',
      header.line,
    );
  }
  const cells = cellsOf(frame, column);
  if (!mostly(cells, isNumber)) {
    const cause = `the time ${quoted(frame.body[0].text(column))} cannot be read`;
    throw new FileProblem(`${cause}. Write times as 2026-03-17 08:00:00.`, frame.body[0].line);
  }
  const values = cells.filter(isNumber).map((cell) => parseEitherWay(cell, '.'));
  return {
    column,
    numeric: numericTimeOf(values, wordsOf(`${header.text(column)} ${units?.text(column) ?? ''}`)),
  };
}
