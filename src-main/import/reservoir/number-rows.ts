import { InputFile } from '../bytes/input-file.ts';
import { parseEitherWay } from '../cells/number.ts';
import { FileProblem, namingFile, quoted } from '../file-problem.ts';
import type { SourceFile } from '../plant-export.ts';
import { openCsv } from '../table/csv-table.ts';
import { StoredRow } from '../table/table.ts';

type TakeRow = (numbers: number[], line: number) => void;

/** Reads a CSV that has no times. `start` gets its header in lower case, and takes its rows, with NaN for a blank. */
export function readNumberRows({ path, name }: SourceFile, start: (header: string[]) => TakeRow): void {
  namingFile(name, () => {
    const file = new InputFile(path);
    try {
      let take: TakeRow | undefined;
      for (const rows = openCsv(file, {}).rows(null); rows.next();) {
        const { cells, line } = new StoredRow(rows);
        if (cells.length === 0 || cells[0].startsWith('#')) continue;
        if (take)
          take(
            cells.map((cell) => numberIn(cell, line)),
            line,
          );
        else if (Number.isNaN(parseEitherWay(cells[0], '.')))
          take = start(cells.map((cell) => cell.toLowerCase()));
        else throw new FileProblem('the first row must name the columns. Add a header.', line);
      }
    } finally {
      file.close();
    }
  });
}

function numberIn(cell: string, line: number): number {
  const value = parseEitherWay(cell, '.');
  // An exported permeability table has a column with its unit.
  if (cell !== '' && cell !== 'md' && !Number.isFinite(value))
    throw new FileProblem(`${quoted(cell)} is not a number. Correct it.`, line);
  return value;
}
