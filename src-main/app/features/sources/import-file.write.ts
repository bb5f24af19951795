import { InputError } from '../../../../src-shared/api/errors.ts';
import type { ReadOptions } from '../../../../src-shared/api/methods/fields.ts';
import type { ImportResult } from '../../../../src-shared/sources/imports.ts';
import { PlantExport, type SourceFile } from '../../../import/plant-export.ts';
import { changeSamples } from '../../ingest/change-samples.write.ts';
import type { Ingested } from '../../ingest/sample-changes.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';
import { recallChoices, storeExport } from './store-export.write.ts';

export interface FileToRead {
  file: SourceFile;
  options: ReadOptions;
  /** Fill in the options that were remembered for this file's layout. */
  recall?: boolean;
}

const READ_DIFFERENTLY =
  'This file was imported before with other choices, such as another time zone. Both readings are now stored: undo the wrong one.';

export interface FileToImport extends FileToRead {
  /** Keep the options for later files of this layout. */
  remember?: boolean;
}

export function importFile(
  { file, options, remember, recall }: FileToImport,
  context: WriteContext,
): Ingested<ImportResult> {
  const report = (fraction: number): void => context.report(fraction, `Importing ${file.name}`);
  const store = (source: PlantExport): Ingested<ImportResult> => {
    const fingerprint = source.fingerprint(() => report(0));
    return changeSamples(context, (historian) => {
      if (remember) historian.choices.remember(source.layout, source.options);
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
      const totals = storeExport(historian, source, id, report);
      if (totals.tags === 0)
        throw new InputError(`${file.name} has nothing to store. ${totals.warnings.join(' ')}`);
      const warnings = [
        ...(historian.imports.hasContent(fingerprint) ? [READ_DIFFERENTLY] : []),
        ...totals.warnings,
      ];
      historian.imports.finish(id, fingerprint, { ...totals, warnings });
      report(1);
      return {
        file: file.name,
        tags: totals.tags,
        samples: totals.samples,
        warnings,
        alreadyImported: false,
      };
    });
  };
  return PlantExport.use(file, options, store, recall ? recallChoices(context.open()) : undefined);
}
