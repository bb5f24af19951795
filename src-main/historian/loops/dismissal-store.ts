import { SqlStore } from '../connection.ts';

/** The keys of the suggestions that the user has dismissed. */
export class DismissalStore extends SqlStore {
  keys(): Set<string> {
    return new Set(this.connection.column<string>('SELECT key FROM dismissed_suggestions'));
  }

  add(keys: string[]): void {
    for (const key of keys)
      this.connection.run('INSERT OR IGNORE INTO dismissed_suggestions VALUES (?)', key);
  }

  delete(keys: string[]): void {
    for (const key of keys) this.connection.run('DELETE FROM dismissed_suggestions WHERE key = ?', key);
  }
}
