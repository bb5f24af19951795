import { InputFile } from '../bytes/input-file.ts';
import { FileProblem, namingFile } from '../file-problem.ts';
import { openTable } from '../open-table.ts';
import { PlantExport, type SourceFile } from '../plant-export.ts';
import { readSeries } from '../read-series.ts';
import { DAY } from '../time/clock.ts';

export interface DaySeries {
  /** Rising. */
  days: number[];
  values: number[];
}

function dayColumn({ path, name }: SourceFile): string {
  return namingFile(name, () => {
    const file = new InputFile(path);
    try {
      const { header } = openTable(file, {}).frame;
      const column = header.cells.find((cell) => /^days?$/i.test(cell));
      if (column) return column;
      throw new FileProblem('there is no column "day". Add one, with the days since the start.', header.line);
    } finally {
      file.close();
    }
  });
}

/** By variable, from a table with a column `day`: wide, or long as `day,variable,value`. */
export function readDaySeries(file: SourceFile): { series: Map<string, DaySeries>; warnings: string[] } {
  const options = { timeColumn: dayColumn(file), timeUnit: 'd', timezone: 'UTC' } as const;
  const { tags, warnings } = PlantExport.use(file, options, (source) => readSeries(source, () => undefined));
  const series = tags
    .filter(({ labels }) => !labels?.length)
    .map(({ name, times, values }): [string, DaySeries] => [
      name,
      { days: Array.from(times, (time) => time / DAY), values: [...values] },
    ]);
  return { series: new Map(series), warnings: warnings.map((warning) => `${file.name}: ${warning}`) };
}
