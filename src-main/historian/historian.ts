import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DatabaseContents } from '../../src-shared/api/methods/maintenance.ts';
import { installation } from '../installation.ts';
import { Connection } from './connection.ts';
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
export class Historian {
  readonly changes: ChangeLog;
  readonly tags: TagStore;
  readonly samples: SampleStore;
  readonly reportTimes: ReportTimeStore;
  readonly labTags: LabTagStore;
  readonly imports: ImportStore;
  readonly contributions: ContributionStore;
  readonly loops: LoopStore;
  readonly settings: SettingsStore;
  readonly dismissals: DismissalStore;
  readonly cycles: CycleStore;
  readonly days: DayStore;
  readonly records: RecordStore;
  readonly retunes: RetuneStore;
  readonly choices: ChoiceStore;
  readonly watches: WatchStore;
  readonly servers: ServerStore;
  readonly computedTags: ComputedTagStore;
  readonly calculatedTags: CalculatedTagStore;
  readonly events: EventStore;
  readonly sensors: SensorStore;
  readonly sensorVersions: VersionStore;
  readonly estimators: EstimatorStore;
  readonly estimatorVersions: EstimatorVersionStore;
  readonly checkpoints: CheckpointStore;
  readonly destinations: DestinationStore;
  readonly retention: RetentionStore;
  readonly sizes: SizeStore;
  readonly #connection: Connection;

  private constructor(connection: Connection) {
    this.#connection = connection;
    this.changes = new ChangeLog(connection);
    this.tags = new TagStore(connection, this.changes);
    this.samples = new SampleStore(connection, this.changes);
    this.reportTimes = new ReportTimeStore(connection);
    this.labTags = new LabTagStore(connection);
    this.imports = new ImportStore(connection);
    this.contributions = new ContributionStore(connection);
    this.loops = new LoopStore(connection);
    this.settings = new SettingsStore(connection);
    this.dismissals = new DismissalStore(connection);
    this.cycles = new CycleStore(connection);
    this.days = new DayStore(connection);
    this.records = new RecordStore(connection);
    this.retunes = new RetuneStore(connection);
    this.choices = new ChoiceStore(connection);
    this.watches = new WatchStore(connection);
    this.servers = new ServerStore(connection);
    this.computedTags = new ComputedTagStore(connection);
    this.calculatedTags = new CalculatedTagStore(connection);
    this.events = new EventStore(connection);
    this.sensors = new SensorStore(connection);
    this.sensorVersions = new VersionStore(connection);
    this.estimators = new EstimatorStore(connection);
    this.estimatorVersions = new EstimatorVersionStore(connection);
    this.checkpoints = new CheckpointStore(connection);
    this.destinations = new DestinationStore(connection);
    this.retention = new RetentionStore(connection);
    this.sizes = new SizeStore(connection);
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
    return contentsOf(this.#connection);
  }

  /** Throws unless the file's structure is sound and every sample matches its checksum. */
  verify(report: (fraction: number) => void): void {
    const verdict = String(this.#connection.sqlite.pragma('integrity_check(1)', { simple: true }));
    if (verdict !== 'ok') throw storageError('SQLITE_CORRUPT', verdict);
    this.tags.list().forEach(({ name }, done, all) => {
      this.samples.verify(this.tags.get(name).id, () => report(done / all.length));
    });
  }

  close(): void {
    this.#connection.sqlite.close();
  }

  #inTransaction<T>(mode: 'deferred' | 'immediate', work: (historian: Historian) => T): T {
    const { sqlite } = this.#connection;
    return explainingStorageErrors(sqlite.name, () => sqlite.transaction(work)[mode](this));
  }
}
