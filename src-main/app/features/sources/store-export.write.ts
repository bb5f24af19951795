import { capWarnings } from '../../../../src-shared/display/format.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { ImportTotals } from '../../../historian/imports/import-store.ts';
import { ImportWriter } from '../../../historian/imports/import-writer.ts';
import type { PlantExport, Recall } from '../../../import/plant-export.ts';
import { TimeShift } from './consequences/time-shift.ts';
import { feedFormerTags } from './folders/former-tags.write.ts';
import { LabResults } from './lab/lab-results.write.ts';

/** Reads an export into an import that has begun. Call it inside `changeSamples`. */
export function storeExport(
  historian: Historian,
  source: PlantExport,
  importId: number,
  report: (fraction: number) => void,
  { folderId, beforeBatch }: { folderId?: number; beforeBatch?: () => void } = {},
): ImportTotals {
  const writer = new ImportWriter(historian, importId);
  const labResults = new LabResults(historian, importId, writer);
  const shift = new TimeShift();
  const warnings = source.read((batch) => {
    beforeBatch?.();
    if (!source.isResumed) shift.compare(historian, batch);
    if (batch.lab) labResults.write(batch, batch.lab);
    else writer.write(batch);
  }, report);
  warnings.push(...shift.describe(), ...labResults.finish());
  if (folderId !== undefined) warnings.push(...feedFormerTags(historian, source, folderId, writer));
  const totals = writer.totals();
  return { ...totals, warnings: capWarnings([...warnings, ...totals.warnings]) };
}

export function recallChoices(historian: Historian): Recall {
  return (layout) => historian.read(({ choices }) => choices.recall(layout));
}
