import {
  DEMO_END_SECONDS,
  EXTRUDER_TAGS,
  MELT_INDEX,
  startExtruder,
  type DemoRows,
} from '../../engines/demo/demo-extruder.ts';
import type { DemoRun } from '../../historian/watch-store.ts';
import type { SourceFile } from '../../import/plant-export.ts';
import { csvText, writeTextFile, type ExportColumn } from '../../import/write-csv.ts';
import type { TaskContext } from '../jobs/protocol.ts';

export function extruderColumns(
  tags: { name: string; unit: string }[],
  { seconds, rows }: DemoRows,
  origin: number,
): ExportColumn[] {
  const times = Float64Array.from(seconds, (second) => origin + 1000 * second);
  return tags.map(({ name, unit }, i) => {
    const values = Float64Array.from(rows, (row) => row[i]);
    return { name, unit, labels: null, chunks: [{ times, values }].values() };
  });
}

export function writeExtruderFile(
  { file, seed, origin }: DemoRun & { file: SourceFile },
  context: TaskContext,
): void {
  const report = (): void => context.report(0, 'Simulating the demo extruder');
  report();
  const { plant, lab } = startExtruder(seed)(DEMO_END_SECONDS);
  const columns = [
    ...extruderColumns(EXTRUDER_TAGS, plant, origin),
    ...extruderColumns([MELT_INDEX], lab, origin),
  ];
  writeTextFile(file, csvText(columns, report));
}
