import { CancelledError, InputError } from '../../../../src-shared/api/errors.ts';
import type { ReadOptions } from '../../../../src-shared/api/methods/fields.ts';
import type { Fingerprint, ImportResult, ImportSummary } from '../../../../src-shared/sources/imports.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { ImportTotals } from '../../../historian/imports/import-store.ts';
import { PlantExport, type PendingFingerprint, type SourceFile } from '../../../import/plant-export.ts';
import { changeSamples } from '../../ingest/change-samples.write.ts';
import type { Ingested } from '../../ingest/sample-changes.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';
import { recallChoices, storeExport } from './store-export.write.ts';
import { withReadAhead } from './with-read-ahead.ts';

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

/** Rolls back what was stored before the file's hash was known. */
class ImportedBefore extends Error {
  readonly earlier: ImportSummary;

  constructor(earlier: ImportSummary) {
    super();
    this.earlier = earlier;
  }
}

export function importFile(
  { file, options, remember, recall }: FileToImport,
  context: WriteContext,
): Promise<Ingested<ImportResult>> {
  const report = (fraction: number): void => context.report(fraction, `Importing ${file.name}`);
  const store = (source: PlantExport): Ingested<ImportResult> => {
    const change = (work: (historian: Historian) => ImportResult): Ingested<ImportResult> =>
      changeSamples(context, (historian) => {
        if (remember) historian.choices.remember(source.layout, source.options);
        return work(historian);
      });
    const fingerprint = source.beginFingerprint(() => report(0));
    try {
      return change((historian) => storeIfNew(historian, file.name, source, fingerprint, report));
    } catch (error) {
      if (!(error instanceof ImportedBefore)) throw error;
      const { tags, samples } = error.earlier;
      const warnings = ['This file was imported before, so nothing changed.'];
      return change(() => ({ file: file.name, tags, samples, warnings, alreadyImported: true }));
    }
  };
  return withReadAhead(file, (readable) =>
    PlantExport.use(readable, options, store, recall ? recallChoices(context.open()) : undefined),
  );
}

function storeIfNew(
  historian: Historian,
  file: string,
  source: PlantExport,
  pending: PendingFingerprint,
  report: (fraction: number) => void,
): ImportResult {
  let checked: Fingerprint | undefined;
  const checkIsNew = (): Fingerprint => {
    const earlier = !checked && historian.imports.withFingerprint(pending.finish());
    if (earlier) throw new ImportedBefore(earlier);
    return (checked ??= pending.finish());
  };
  const checkIfReady = (): void => void (pending.isReady() && checkIsNew());
  checkIfReady();
  const id = historian.imports.begin(file, Date.now());
  let totals: ImportTotals;
  try {
    totals = storeExport(historian, source, id, report, { beforeBatch: checkIfReady });
  } catch (error) {
    // A file that is stored already is no failure, even if it could not be stored today.
    if (!(error instanceof CancelledError)) checkIsNew();
    throw error;
  }
  const fingerprint = checkIsNew();
  if (totals.tags === 0) throw new InputError(`${file} has nothing to store. ${totals.warnings.join(' ')}`);
  const warnings = [
    ...(historian.imports.hasContent(fingerprint) ? [READ_DIFFERENTLY] : []),
    ...totals.warnings,
  ];
  historian.imports.finish(id, fingerprint, { ...totals, warnings });
  report(1);
  return { file, tags: totals.tags, samples: totals.samples, warnings, alreadyImported: false };
}
