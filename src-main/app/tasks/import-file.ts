import type { ReadOptions } from '../../../src-shared/api/inputs.ts';
import type { ImportResult } from '../../../src-shared/imports.ts';
import { ImportWriter } from '../../historian/import-writer.ts';
import { findLoops } from '../../import/loops/find-loops.ts';
import { PlantExport, type SourceFile } from '../../import/plant-export.ts';
import { capWarnings } from '../../import/series/findings.ts';
import type { WriteContext } from '../jobs/protocol.ts';

export interface FileToRead {
  file: SourceFile;
  options: ReadOptions;
}

const READ_DIFFERENTLY =
  'This file was imported before with other choices, such as another time zone. Both readings are now stored: undo the wrong one.';

export function importFile({ file, options }: FileToRead, context: WriteContext): ImportResult {
  const report = (fraction: number): void => context.report(fraction, `Importing ${file.name}`);
  return PlantExport.use(file, options, (source) => {
    const fingerprint = source.fingerprint(() => report(0));
    return context.write((historian) => {
      const earlier = historian.imports.withFingerprint(fingerprint);
      if (earlier) {
        const warnings = ['This file was imported before, so nothing changed.'];
        return {
          file: file.name,
          tags: earlier.tags,
          samples: earlier.samples,
          warnings,
          alreadyImported: true,
        };
      }
      const id = historian.imports.begin(file.name, Date.now());
      const writer = new ImportWriter(historian, id);
      const readingWarnings = source.read((batch) => writer.write(batch), report);
      const totals = writer.totals();
      const warnings = capWarnings([
        ...(historian.imports.hasContent(fingerprint) ? [READ_DIFFERENTLY] : []),
        ...readingWarnings,
        ...totals.warnings,
      ]);
      historian.imports.finish(id, fingerprint, { ...totals, warnings });
      historian.loops.keepFound(findLoops(historian.tags.list()));
      report(1);
      return {
        file: file.name,
        tags: totals.tags,
        samples: totals.samples,
        warnings,
        alreadyImported: false,
      };
    });
  });
}
