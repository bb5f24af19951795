import { join } from 'node:path';
import { CancelledError, codeOf, InputError, toFailure } from '../../../../../src-shared/api/errors.ts';
import { MAX_FILE_BYTES } from '../../../../../src-shared/sources/imports.ts';
import type { WatchedFolder } from '../../../../../src-shared/sources/watching.ts';
import type { FileMark } from '../../../../historian/sources/watch-store.ts';
import { formatBytes } from '../../../../import/limits.ts';
import type { Store } from '../../../ingest/ingest.ts';
import type { Services } from '../../../runtime/services.ts';
import { tasks } from '../tasks.ts';
import { folderEventChanges } from './folder-events.ts';
import { FolderScanner, type DueFile } from './folder-scanner.ts';
import { listExports } from './list-exports.ts';
import { LocalCopy, type Change } from './local-copy.ts';
import { causeOf, folderError, NoAnswer } from '../../../runtime/files/share-access.ts';

/** Long enough for a file that grows once an hour to keep its copy. */
const COPY_KEPT_MS = 2 * 3600_000;

/** A small batch is in before anyone could read a progress bar. */
const PROGRESS_AFTER_MS = 700;

/** The folder itself is at fault, not one of its files. */
class FolderProblem extends Error {}

/** Keeps the historian current with one folder. */
export class FolderWatch {
  readonly #services: Services;
  readonly #id: number;
  readonly #path: string;
  readonly #scanner: FolderScanner;
  readonly #copies = new Map<string, { copy: LocalCopy; usedAt: number }>();
  readonly #stopping = new AbortController();

  constructor(services: Services, { id, path }: WatchedFolder) {
    this.#services = services;
    this.#id = id;
    this.#path = path;
    this.#scanner = new FolderScanner(path);
  }

  /** One look at the folder. It throws only if the database cannot be used. */
  async check(now: number): Promise<void> {
    try {
      const marks = await this.#services.read(({ watches }) => watches.marks(this.#id));
      const { names, due } = await this.#scan(marks, now);
      await this.#setProblem(null);
      for (const [name, { problem }] of marks) {
        if (problem === null || names.has(name)) continue;
        await this.#services.write('watches', 'dropProblem', { folderId: this.#id, name });
        this.#services.changed('watching');
      }
      // One batch, since one export may come as several files.
      const lastEvent = due.length > 0 ? await this.#lastEventId() : null;
      await this.#services.ingest.batch(
        { job: { signal: this.#stopping.signal }, isUnattended: true },
        async (store) => {
          for (const file of due) await this.#take(store, file, marks.get(file.name), now);
        },
      );
      if (lastEvent !== null && lastEvent !== (await this.#lastEventId())) this.#services.changed('events');
    } catch (error) {
      if (!(error instanceof FolderProblem)) throw error;
      await this.#setProblem(error.message);
    }
    await this.#updateEvents(now);
    for (const [name, { usedAt }] of this.#copies)
      if (now - usedAt > COPY_KEPT_MS) await this.#dropCopy(name);
  }

  /** Cancels the import that is under way. */
  stop(): void {
    this.#stopping.abort(new CancelledError());
  }

  async dropCopies(): Promise<void> {
    for (const name of this.#copies.keys()) await this.#dropCopy(name);
  }

  async #scan(marks: Map<string, FileMark>, now: number): Promise<{ names: Set<string>; due: DueFile[] }> {
    try {
      const names = new Set(await listExports(this.#path));
      return { names, due: await this.#scanner.dueFiles(names, marks, now) };
    } catch (error) {
      throw error instanceof InputError ? new FolderProblem(error.message) : error;
    }
  }

  async #take(store: Store, file: DueFile, mark: FileMark | undefined, now: number): Promise<void> {
    const { name, size, modifiedAt } = file;
    this.#stopping.signal.throwIfAborted();
    if (size > MAX_FILE_BYTES) {
      const limit = formatBytes(MAX_FILE_BYTES);
      return this.#markFailed(file, `${name}: the file is larger than the limit of ${limit}. Split it.`);
    }
    // Saved again at no greater length, it has changed somewhere, though both ends may look as they did.
    const isRewritten = typeof mark?.size === 'number' && size <= mark.size && modifiedAt !== mark.modifiedAt;
    if (isRewritten) await this.#dropCopy(name);
    const copy =
      this.#copies.get(name)?.copy ??
      new LocalCopy(join(this.#path, name), this.#services.files.scratchPath());
    this.#copies.set(name, { copy, usedAt: now });
    let change: Change;
    try {
      change = await copy.update(size, this.#stopping.signal);
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      if (error instanceof NoAnswer) throw new FolderProblem(folderError(this.#path, error).message);
      if (codeOf(error) === 'ENOENT') return;
      // A lock or a permission can end with no change to the file, so it is marked as still to be read.
      const problem = `${name} cannot be read: ${causeOf(error)}.`;
      if (problem !== mark?.problem) await this.#markFailed({ ...file, size: null }, problem);
      return;
    }
    await this.#import(store, file, copy.path, isRewritten ? 'rewritten' : change);
    if (file.isQuiet && !copy.hasGrown) await this.#dropCopy(name);
  }

  async #import(store: Store, file: DueFile, copyPath: string, change: Change): Promise<void> {
    const services = this.#services;
    const startedAt = performance.now();
    let showsProgress = false;
    try {
      await store(
        tasks.importWatchedFile,
        { ...file, folderId: this.#id, copyPath, change },
        {
          signal: this.#stopping.signal,
          onProgress: (progress) => {
            showsProgress = performance.now() - startedAt > PROGRESS_AFTER_MS;
            if (showsProgress) services.emit({ type: 'importing', progress });
          },
        },
      );
      services.changed('watching');
    } catch (error) {
      if (toFailure(error).kind !== 'internal') throw error;
      const { message } = services.log.failure(`import of ${file.name}`, error);
      // A file that makes the importer crash must not do so again at every look.
      await this.#markFailed(file, `${file.name}: the import failed, through no fault of yours: ${message}`);
    } finally {
      if (showsProgress) services.emit({ type: 'importing', progress: null });
    }
  }

  async #markFailed(
    { name, size, modifiedAt }: Pick<FileMark, 'size' | 'modifiedAt'> & { name: string },
    problem: string,
  ): Promise<void> {
    const mark = { size, modifiedAt, isSettled: false, problem };
    await this.#services.write('watches', 'mark', { folderId: this.#id, name }, mark);
    this.#services.changed('watching');
  }

  async #setProblem(problem: string | null): Promise<void> {
    this.#stopping.signal.throwIfAborted();
    const folder = await this.#services.read(({ watches }) => watches.findFolder(this.#id));
    if (!folder || folder.problem === problem) return;
    await this.#services.write('watches', 'setFolderProblem', this.#id, problem);
    this.#services.changed('watching');
  }

  async #updateEvents(now: number): Promise<void> {
    if (await this.#services.read((historian) => folderEventChanges(historian, this.#id, now).length === 0))
      return;
    await this.#services.workers.run(tasks.updateFolderEvents, { id: this.#id, now });
    this.#services.changed('events');
  }

  #lastEventId(): Promise<number> {
    return this.#services.read(({ events }) => events.lastId());
  }

  async #dropCopy(name: string): Promise<void> {
    const kept = this.#copies.get(name);
    this.#copies.delete(name);
    await kept?.copy.discard();
  }
}
