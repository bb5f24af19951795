import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { installation } from '../installation.ts';
import { ChoiceStore } from './choice-store.ts';
import { Connection } from './connection.ts';
import { ImportStore } from './import-store.ts';
import { LoopStore } from './loop-store.ts';
import { checkedVersion, migrate, readMigrations } from './migrations.ts';
import { SampleStore } from './samples/sample-store.ts';
import { explainingStorageErrors } from './storage-errors.ts';
import { TagStore } from './tag-store.ts';
import { WatchStore } from './watch-store.ts';

const BUSY_TIMEOUT_MS = 5000;

/** The database. Use its stores inside `read` or `write`. */
export class Historian {
  readonly tags: TagStore;
  readonly samples: SampleStore;
  readonly imports: ImportStore;
  readonly loops: LoopStore;
  readonly choices: ChoiceStore;
  readonly watches: WatchStore;
  readonly #connection: Connection;

  private constructor(connection: Connection) {
    this.#connection = connection;
    this.tags = new TagStore(connection);
    this.samples = new SampleStore(connection);
    this.imports = new ImportStore(connection);
    this.loops = new LoopStore(connection);
    this.choices = new ChoiceStore(connection);
    this.watches = new WatchStore(connection);
  }

  /** Makes the file if there is none, and brings it up to this version. */
  static openForWriting(file: string, migrations = readMigrations(installation.migrations)): Historian {
    return explainingStorageErrors(file, () => {
      mkdirSync(dirname(file), { recursive: true });
      const connection = new Connection(file, { timeout: BUSY_TIMEOUT_MS });
      try {
        const version = checkedVersion(connection, migrations);
        connection.sqlite.pragma('page_size = 16384');
        connection.sqlite.pragma('journal_mode = WAL');
        connection.sqlite.pragma('synchronous = FULL');
        connection.sqlite.pragma('foreign_keys = ON');
        if (version < migrations.length) migrate(connection, migrations);
        return new Historian(connection);
      } catch (error) {
        connection.sqlite.close();
        throw error;
      }
    });
  }

  /** For a file that `openForWriting` has already checked. */
  static openForReading(file: string): Historian {
    return explainingStorageErrors(
      file,
      () => new Historian(new Connection(file, { readonly: true, timeout: BUSY_TIMEOUT_MS })),
    );
  }

  /** `work` sees one moment's data, whatever is written meanwhile. */
  read<T>(work: (historian: Historian) => T): T {
    return this.#inTransaction('deferred', work);
  }

  /** All of `work` is stored, or none of it. */
  write<T>(work: (historian: Historian) => T): T {
    return this.#inTransaction('immediate', work);
  }

  close(): void {
    this.#connection.sqlite.close();
  }

  #inTransaction<T>(mode: 'deferred' | 'immediate', work: (historian: Historian) => T): T {
    const { sqlite } = this.#connection;
    return explainingStorageErrors(sqlite.name, () => sqlite.transaction(work)[mode](this));
  }
}
