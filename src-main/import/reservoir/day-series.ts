import { PlantExport, type SourceFile } from '../plant-export.ts';
import { readSeries } from '../read-series.ts';
import { DAY } from '../time/clock.ts';

export interface DaySeries {
  /** Rising. */
  days: number[];
  values: number[];
}

/** By variable, from a table with a column `day`: wide, or long as `day,variable,value`. */
export function readDaySeries(file: SourceFile): { series: Map<string, DaySeries>; warnings: string[] } {
  const { tags, warnings } = PlantExport.use(
    file,
    { timeColumn: 'day', timeUnit: 'd', timezone: 'UTC' },
    (source) => readSeries(source, () => undefined),
  );
  const series = tags
    .filter(({ labels }) => !labels?.length)
    .map(({ name, times, values }): [string, DaySeries] => [
      name,
      { days: Array.from(times, (time) => time / DAY), values: [...values] },
    ]);
  return { series: new Map(series), warnings: warnings.map((warning) => `${file.name}: ${warning}`) };
}
