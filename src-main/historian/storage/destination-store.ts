import { SqlStore } from '../connection.ts';

export type Purpose = 'outputs' | 'backups';

export interface Destination {
  /** `null` for backups beside the database. */
  path: string | null;
  isOnHold: boolean;
  /** When it last got a loop report, or a backup. */
  writtenAt: number | null;
}

export interface BackupRule {
  everyDays: number;
  keep: number;
}

export interface WrittenBackup {
  path: string;
  bytes: number;
}

/** The folders that Sightglass writes to by itself, and the backups that it has written. */
export class DestinationStore extends SqlStore {
  find(purpose: Purpose): Destination | undefined {
    const row = this.connection.get<Omit<Destination, 'isOnHold'> & { isOnHold: number }>(
      'SELECT path, is_on_hold AS isOnHold, written_at AS writtenAt FROM destinations WHERE purpose = ?',
      purpose,
    );
    return row && { ...row, isOnHold: row.isOnHold !== 0 };
  }

  /** Choosing the same folder again does not make anything due. */
  choose(purpose: Purpose, path: string | null): void {
    this.connection.run(
      `INSERT INTO destinations (purpose, path) VALUES (@purpose, @path)
       ON CONFLICT DO UPDATE SET written_at = iif(path IS @path, written_at, NULL), path = @path, is_on_hold = 0`,
      { purpose, path },
    );
  }

  remove(purpose: Purpose): void {
    this.connection.run('DELETE FROM destinations WHERE purpose = ?', purpose);
  }

  hold(purpose: Purpose): void {
    this.connection.run('UPDATE destinations SET is_on_hold = 1 WHERE purpose = ?', purpose);
  }

  /** Ignored if another folder has been chosen meanwhile. */
  noteWritten(purpose: Purpose, path: string | null, time: number): void {
    const sql = 'UPDATE destinations SET written_at = ? WHERE purpose = ? AND path IS ?';
    this.connection.run(sql, time, purpose, path);
  }

  backupSchedule(): (Destination & BackupRule) | undefined {
    const [destination, rule] = [
      this.find('backups'),
      this.connection.get<BackupRule>(
        "SELECT max(1, coalesce(every_days, 1)) AS everyDays, max(1, coalesce(keep, 1)) AS keep FROM destinations WHERE purpose = 'backups'",
      ),
    ];
    return destination && rule && { ...destination, ...rule };
  }

  setBackupRule({ everyDays, keep }: BackupRule): void {
    const sql = "UPDATE destinations SET every_days = ?, keep = ? WHERE purpose = 'backups'";
    this.connection.run(sql, everyDays, keep);
  }

  /** The last written first, whatever the clock said. */
  backups(): WrittenBackup[] {
    return this.connection.all('SELECT path, bytes FROM scheduled_backups ORDER BY id DESC');
  }

  addBackup({ path, bytes }: WrittenBackup): void {
    this.connection.run('INSERT OR REPLACE INTO scheduled_backups (path, bytes) VALUES (?, ?)', path, bytes);
  }

  forgetBackup(path: string): void {
    this.connection.run('DELETE FROM scheduled_backups WHERE path = ?', path);
  }

  forgetBackups(): void {
    this.connection.run('DELETE FROM scheduled_backups');
  }
}
