import { concatSamples, inTimeOrder } from '../../src-shared/samples.ts';
import type { PlantExport } from './plant-export.ts';
import type { Batch } from './series/tag-buffer.ts';

/** Every tag of an export, whole and in memory. */
export function readSeries(
  source: PlantExport,
  report: (fraction: number) => void,
): { tags: Batch[]; warnings: string[] } {
  const batches: Batch[] = [];
  const warnings = source.read(
    (batch) => batches.push({ ...batch, times: batch.times.slice(), values: batch.values.slice() }),
    report,
  );
  const tags = [...Map.groupBy(batches, ({ name }) => name).values()].map((parts) => ({
    ...parts[parts.length - 1],
    ...inTimeOrder(concatSamples(parts)),
  }));
  return { tags, warnings };
}
