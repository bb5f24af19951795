import { toFailure } from '../../../../../src-shared/api/errors.ts';
import type { WatchedFolder } from '../../../../../src-shared/sources/watching.ts';
import { FailureNotice } from '../../../runtime/failure-notice.ts';
import type { Services } from '../../../runtime/services.ts';
import { FolderWatch } from './folder-watch.ts';

/** Folders are polled, because network shares lose change events. */
const POLL_INTERVAL_MS = 2000;

/** Stands in for the program that fills a folder, as the demo plant does. */
interface FolderWriter {
  writeUpTo(now: number): Promise<void>;
}

type WriterOf = (folder: WatchedFolder) => FolderWriter | null;

interface Watch {
  folder: FolderWatch;
  writer: FolderWriter | null;
  checking: Promise<void> | null;
}

/** Looks at every watched folder. Each goes at its own pace, so a hung one holds up no other. */
export class Watcher {
  readonly #services: Services;
  readonly #writerOf: WriterOf;
  readonly #watches = new Map<string, Watch>();
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(services: Services, writerOf: WriterOf) {
    this.#services = services;
    this.#writerOf = writerOf;
  }

  start(): void {
    const failures = new FailureNotice(this.#services, 'watching');
    const poll = (): void =>
      void this.check().catch((error: unknown) => this.#isStopped || failures.tell(error));
    this.#services.ingest.follow(() => failures.clear());
    this.#timer = setInterval(poll, POLL_INTERVAL_MS);
    poll();
  }

  /** One look at each folder that is not still busy with the last. */
  async check(now = Date.now()): Promise<void> {
    // Read each time: a restore or another process may have changed them.
    const folders = await this.#services.read(({ watches }) => watches.foldersToRead());
    if (this.#isStopped) return;
    const keys = new Set(folders.map(keyOf));
    for (const [key, watch] of this.#watches) {
      if (keys.has(key)) continue;
      this.#watches.delete(key);
      watch.folder.stop();
      // A copy that cannot be deleted now goes with the scratch folder.
      Promise.allSettled([watch.checking])
        .then(() => watch.folder.dropCopies())
        .catch(() => undefined);
    }
    const outcomes = await Promise.allSettled(folders.map((folder) => this.#checkFolder(folder, now)));
    for (const outcome of outcomes) {
      if (outcome.status === 'rejected' && toFailure(outcome.reason).kind !== 'cancelled')
        throw outcome.reason;
    }
  }

  /** Does not wait, since a hung share may never answer. */
  stop(): void {
    this.#isStopped = true;
    clearInterval(this.#timer);
    for (const { folder } of this.#watches.values()) folder.stop();
  }

  async #checkFolder(folder: WatchedFolder, now: number): Promise<void> {
    const services = this.#services;
    const watch = this.#watches.get(keyOf(folder)) ?? {
      folder: new FolderWatch(services, folder),
      writer: this.#writerOf(folder),
      checking: null,
    };
    this.#watches.set(keyOf(folder), watch);
    if (watch.checking) return;
    const check = async (): Promise<void> => {
      await watch.writer?.writeUpTo(now);
      await watch.folder.check(now);
    };
    await (watch.checking = check().finally(() => (watch.checking = null)));
  }
}

/** A restored database may give the same id to another folder. */
const keyOf = ({ id, path }: WatchedFolder): string => `${id} ${path}`;
