import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DatabaseContents } from '../../src-shared/api/methods/maintenance.ts';
import { installation } from '../installation.ts';
import { Connection, SqlStore } from './connection.ts';
import { contentsOf } from './contents.ts';
import { CheckpointStore } from './estimators/checkpoint-store.ts';
import { EstimatorStore } from './estimators/estimator-store.ts';
import { EstimatorVersionStore } from './estimators/estimator-version-store.ts';
import { EventStore } from './events/event-store.ts';
import { ChoiceStore } from './imports/choice-store.ts';
import { ContributionStore } from './imports/contribution-store.ts';
import { ImportStore } from './imports/import-store.ts';
import { CycleStore } from './loops/cycle-store.ts';
import { DayStore } from './loops/day-store.ts';
import { DismissalStore } from './loops/dismissal-store.ts';
import { LoopStore } from './loops/loop-store.ts';
import { RecordStore } from './loops/record-store.ts';
import { RetuneStore } from './loops/retune-store.ts';
import { SettingsStore } from './loops/settings-store.ts';
import { backUpAndMigrate, checkedVersion, migrate, readMigrations } from './migrations.ts';
import { ReportTimeStore } from './samples/report-time-store.ts';
import { SampleStore } from './samples/sample-store.ts';
import { SensorStore } from './sensors/sensor-store.ts';
import { VersionStore } from './sensors/version-store.ts';
import { ServerStore } from './sources/server-store.ts';
import { WatchStore } from './sources/watch-store.ts';
import { explainingStorageErrors, storageError } from './storage-errors.ts';
import { DestinationStore } from './storage/destination-store.ts';
import { RetentionStore } from './storage/retention-store.ts';
import { SizeStore } from './storage/size-store.ts';
import { CalculatedTagStore } from './tags/calculated-tag-store.ts';
import { ChangeLog } from './tags/change-log.ts';
import { ComputedTagStore } from './tags/computed-tag-store.ts';
import { LabTagStore } from './tags/lab-tag-store.ts';
import { TagStore } from './tags/tag-store.ts';

const BUSY_TIMEOUT_MS = 5000;
/** A large import's log is cut back to this, and does not hold its room on the disk. */
const KEPT_LOG_BYTES = 64 * 1024 * 1024;

/** The database. Use its stores inside `read` or `write`. */
export class Historian extends SqlStore {
  readonly changes = new ChangeLog(this.connection);
  readonly tags = new TagStore(this.connection, this.changes);
  readonly samples = new SampleStore(this.connection, this.changes);
  readonly reportTimes = new ReportTimeStore(this.connection);
  readonly labTags = new LabTagStore(this.connection);
  readonly imports = new ImportStore(this.connection);
  readonly contributions = new ContributionStore(this.connection);
  readonly loops = new LoopStore(this.connection);
  readonly settings = new SettingsStore(this.connection);
  readonly dismissals = new DismissalStore(this.connection);
  readonly cycles = new CycleStore(this.connection);
  readonly days = new DayStore(this.connection);
  readonly records = new RecordStore(this.connection);
  readonly retunes = new RetuneStore(this.connection);
  readonly choices = new ChoiceStore(this.connection);
  readonly watches = new WatchStore(this.connection);
  readonly servers = new ServerStore(this.connection);
  readonly computedTags = new ComputedTagStore(this.connection);
  readonly calculatedTags = new CalculatedTagStore(this.connection);
  readonly events = new EventStore(this.connection);
  readonly sensors = new SensorStore(this.connection);
  readonly sensorVersions = new VersionStore(this.connection);
  readonly estimators = new EstimatorStore(this.connection);
  readonly estimatorVersions = new EstimatorVersionStore(this.connection);
  readonly checkpoints = new CheckpointStore(this.connection);
  readonly destinations = new DestinationStore(this.connection);
  readonly retention = new RetentionStore(this.connection);
  readonly sizes = new SizeStore(this.connection);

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
        connection.sqlite.pragma(`journal_size_limit = ${KEPT_LOG_BYTES}`);
        if (version < migrations.length) (version === 0 ? migrate : backUpAndMigrate)(connection, migrations);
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

  static readOnce<T>(file: string, work: (historian: Historian) => T): T {
    const historian = Historian.openForReading(file);
    try {
      return historian.read(work);
    } finally {
      historian.close();
    }
  }

  /** `work` sees one moment's data, whatever is written meanwhile. */
  read<T>(work: (historian: Historian) => T): T {
    return this.#inTransaction('deferred', work);
  }

  /** All of `work` is stored, or none of it. */
  write<T>(work: (historian: Historian) => T): T {
    this.changes.clear();
    return this.#inTransaction('immediate', work);
  }

  contents(): DatabaseContents {
    return contentsOf(this.connection);
  }

  /** Throws unless the file's structure is sound and every sample matches its checksum. */
  verify(report: (fraction: number) => void): void {
    const verdict = String(this.connection.sqlite.pragma('integrity_check(1)', { simple: true }));
    if (verdict !== 'ok') throw storageError('SQLITE_CORRUPT', verdict);
    this.tags.list().forEach(({ name }, done, all) => {
      this.samples.verify(this.tags.get(name).id, () => report(done / all.length));
    });
  }

  close(): void {
    this.connection.sqlite.close();
  }

  #inTransaction<T>(mode: 'deferred' | 'immediate', work: (historian: Historian) => T): T {
    const { sqlite } = this.connection;
    return explainingStorageErrors(sqlite.name, () => sqlite.transaction(work)[mode](this));
  }
}
