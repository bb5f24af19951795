import type { AppEvent, Topic } from '../../src-shared/api/bridge.ts';
import { Historian } from '../historian/historian.ts';
import { FileGrants } from './file-grants.ts';
import { Workers } from './jobs/workers.ts';

/** What the use cases share. The database is opened on first use, so work on a file alone never touches it. */
export class Services {
  readonly database: string;
  readonly workers: Workers;
  readonly files: FileGrants;
  readonly #listeners = new Set<(event: AppEvent) => void>();
  #reader: Promise<Historian> | undefined;

  constructor(database: string) {
    this.database = database;
    this.files = new FileGrants(database);
    this.workers = new Workers(database);
  }

  /** Makes, checks or migrates the database. A failure is not remembered, so the user can mend it and retry. */
  open(): Promise<Historian> {
    return (this.#reader ??= this.workers
      .write('openDatabase', null)
      .then(() => Historian.openForReading(this.database))
      .catch((error: unknown) => {
        this.#reader = undefined;
        throw error;
      }));
  }

  /** For short reads, which run on the main thread. */
  async read<T>(work: (historian: Historian) => T): Promise<T> {
    return (await this.open()).read(work);
  }

  onEvent(listener: (event: AppEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(event: AppEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  changed(...topics: Topic[]): void {
    this.emit({ type: 'changed', topics });
  }

  async close(): Promise<void> {
    (await this.#reader?.catch(() => undefined))?.close();
    await this.workers.close();
    this.files.close();
  }
}
