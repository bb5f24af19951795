import { simulateDemoPlant } from '../../engines/demo/demo-plant.ts';
import type { SourceFile } from '../../import/plant-export.ts';
import { csvText, writeTextFile, type ExportColumn } from '../../import/write-csv.ts';
import type { TaskContext } from '../jobs/protocol.ts';

/** As many digits as a control system exports. */
const DIGITS = 6;

/** Writes the demo plant as an export whose last row is stamped `end`. */
export function writeDemoFile(
  { file, seed, end }: { file: SourceFile; seed: number; end: number },
  context: TaskContext,
): void {
  context.report(0, 'Simulating the demo plant');
  const { stepSeconds, columns } = simulateDemoPlant(seed);
  const { length } = columns[0].values;
  const times = Float64Array.from({ length }, (_, i) => end - (length - 1 - i) * stepSeconds * 1000);
  const exported = columns.map(({ name, unit, values }): ExportColumn => {
    const labels = Array.isArray(values) ? [...new Set(values)] : null;
    const numbers = Float64Array.from<number | string>(values, (value) =>
      typeof value === 'string' ? (labels?.indexOf(value) ?? NaN) : Number(value.toPrecision(DIGITS)),
    );
    return { name, unit, labels, chunks: [{ times, values: numbers }].values() };
  });
  writeTextFile(
    file,
    csvText(exported, (time) =>
      context.report((time - times[0]) / (end - times[0]), 'Writing the demo export'),
    ),
  );
}
