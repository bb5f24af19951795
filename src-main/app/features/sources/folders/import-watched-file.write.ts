import { CancelledError, InputError } from '../../../../../src-shared/api/errors.ts';
import type { WatchedFolder } from '../../../../../src-shared/sources/watching.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { ImportTotals } from '../../../../historian/imports/import-store.ts';
import type { FileKey, FileProgress } from '../../../../historian/sources/watch-store.ts';
import type { Bookmark } from '../../../../import/bookmark.ts';
import { NoDataYet } from '../../../../import/file-problem.ts';
import { PlantExport } from '../../../../import/plant-export.ts';
import { changeSamples } from '../../../ingest/change-samples.write.ts';
import type { Ingested } from '../../../ingest/sample-changes.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';
import { recallChoices, storeExport } from '../store-export.write.ts';
import { FeedCheck } from './feed-check.ts';
import { readingOf } from './file-reading.ts';
import { raiseFeedChange } from './folder-events.ts';
import type { DueFile } from './folder-scanner.ts';
import type { Change } from './local-copy.ts';

interface WatchedFile extends FileKey, DueFile {
  copyPath: string;
  change: Change;
}

type Report = (fraction: number) => void;

/** A file that grows for months must not gather warnings without end. */
const MOST_WARNINGS = 30;

const READ_AGAIN =
  'This file was read again from its start, since its reading options or its layout changed. If the earlier import of it is wrong, undo that one.';

const isWorkbook = (name: string): boolean => /\.xlsx$/i.test(name);

/** Ends a transaction that stored nothing, so that it leaves no empty import behind. */
class NothingNew extends Error {}

/**
 * Takes what is new in a watched file. What is wrong with the file is recorded; what is wrong with the database is
 * thrown.
 */
export function importWatchedFile(file: WatchedFile, context: WriteContext): Ingested<void> {
  const mark = (problem: string | null): void =>
    context.write(({ watches }) => watches.mark(file, { ...file, isSettled: file.isQuiet, problem }));
  try {
    // A program that has only just made the file has written nothing yet.
    if (file.size > 0) return readNewRows(file, context);
    mark(null);
  } catch (error) {
    if ((error instanceof NoDataYet && !file.isQuiet) || error instanceof NothingNew) mark(null);
    else if (error instanceof InputError && !isStorageFailure(error)) mark(forFolder(error.message));
    else throw error;
  }
  return { result: undefined, changes: [] };
}

/** A watched file has no preview: its folder holds the choices. */
const forFolder = (message: string): string => message.replace('in the preview', 'under Reading options');

const isStorageFailure = ({ cause }: InputError): boolean => cause instanceof Error && 'code' in cause;

function readNewRows(file: WatchedFile, context: WriteContext): Ingested<void> {
  const report: Report = (fraction) => context.report(fraction, `Importing ${file.name}`);
  const historian = context.open();
  const [folder, { bookmark, to: latest }] = historian.read(({ watches }) => [
    watches.findFolder(file.folderId),
    watches.progress(file),
  ]);
  if (!folder) throw new CancelledError();
  // A workbook has no unfinished line, and reading it again would overwrite later corrections.
  if (file.isUnchanged && isWorkbook(file.name) && latest !== null) throw new NothingNew();
  const after = JSON.parse(bookmark ?? 'null') as Bookmark | null;
  const growing = { after, takeLastLine: file.isQuiet, isRewritten: file.change === 'rewritten' };
  const store = (source: PlantExport): Ingested<void> =>
    changeSamples(context, ({ watches }) => {
      const before = watches.progress(file);
      const { importId, totals } = storeRows(historian, source, folder, file, before, report);
      watches.mark(file, { ...file, isSettled: file.isQuiet, problem: null });
      const to = totals.tags > 0 ? Math.max(totals.to, before.to ?? -Infinity) : before.to;
      watches.saveProgress(file, {
        bookmark: source.bookmark && JSON.stringify(source.bookmark),
        importId,
        to,
        undoneTo: before.undoneTo,
      });
      watches.saveReading(file, source.layout, readingOf(source, folder.options, to));
      report(1);
    });
  return PlantExport.use(
    { path: file.copyPath, name: file.name, growing },
    folder.options,
    store,
    recallChoices(historian),
  );
}

function storeRows(
  historian: Historian,
  source: PlantExport,
  folder: WatchedFolder,
  file: WatchedFile,
  before: FileProgress,
  report: Report,
): { importId: number; totals: ImportTotals } {
  const { imports, watches } = historian;
  const { name, change, folderId } = file;
  const store = (importId: number): ImportTotals => {
    // A reading that carries on is the same reading.
    const check = source.isResumed ? null : new FeedCheck(historian, source, file, isWorkbook(name));
    const totals = storeExport(historian, source, importId, report, { folderId });
    if (!source.isResumed && before.undoneTo !== null && totals.from <= before.undoneTo) {
      throw new InputError(
        `${name}: you undid its import, and it has been saved again with those rows. Retry it to import it whole.`,
      );
    }
    const told = watches.importWarnings(importId);
    const changed = check?.warnings(importId, totals).filter((warning) => !told.includes(warning)) ?? [];
    if (changed.length > 0) raiseFeedChange(historian, folder, name, changed);
    return { ...totals, warnings: [...changed, ...totals.warnings] };
  };

  // A workbook can only grow by being saved anew. Other files that start afresh get an import of their own.
  const continues = source.isResumed || isWorkbook(name);
  if (continues && before.importId !== null) {
    const totals = store(before.importId);
    const warnings = new Set([...watches.importWarnings(before.importId), ...totals.warnings]);
    imports.extend(before.importId, { ...totals, warnings: [...warnings].slice(-MOST_WARNINGS) }, Date.now());
    return { importId: before.importId, totals };
  }

  const fingerprint = source.fingerprint(() => report(0));
  const earlier = source.isResumed ? undefined : imports.withFingerprint(fingerprint);
  if (earlier) {
    // Read only to learn where to carry on.
    source.read(() => undefined, report);
    return { importId: earlier.id, totals: earlier };
  }
  const importId = imports.begin(name, Date.now());
  const totals = store(importId);
  if (totals.tags === 0) throw new NothingNew();
  if (change === 'extended' && before.bookmark !== null && before.importId !== null)
    totals.warnings.push(READ_AGAIN);
  // An import of only the file's end must not pass for one of the whole file.
  imports.finish(importId, source.isResumed ? { content: '', reading: '' } : fingerprint, totals);
  return { importId, totals };
}
