import type { Connection } from '../connection.ts';

/** The keys of the suggestions that the user has dismissed. */
export class DismissalStore {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  keys(): Set<string> {
    const rows = this.#connection.all<{ key: string }>('SELECT key FROM dismissed_suggestions');
    return new Set(rows.map(({ key }) => key));
  }

  add(keys: string[]): void {
    for (const key of keys)
      this.#connection.run('INSERT OR IGNORE INTO dismissed_suggestions VALUES (?)', key);
  }

  delete(keys: string[]): void {
    for (const key of keys) this.#connection.run('DELETE FROM dismissed_suggestions WHERE key = ?', key);
  }
}
