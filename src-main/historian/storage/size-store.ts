import { SqlStore } from '../connection.ts';

const SIZES_KEPT = 8;

export interface Size {
  time: number;
  bytes: number;
}

/** How large the database is, and was on the last few days. */
export class SizeStore extends SqlStore {
  present(): { bytes: number; reusableBytes: number } {
    const pragma = (name: string): number => Number(this.connection.sqlite.pragma(name, { simple: true }));
    const pageBytes = pragma('page_size');
    return { bytes: pageBytes * pragma('page_count'), reusableBytes: pageBytes * pragma('freelist_count') };
  }

  /** The bytes in use, oldest first. */
  history(): Size[] {
    return this.connection.all('SELECT time, bytes FROM database_sizes ORDER BY time');
  }

  /** Any later ones were taken by a clock that was wrong. */
  record({ time, bytes }: Size): void {
    this.connection.run('DELETE FROM database_sizes WHERE time >= ?', time);
    this.connection.run('INSERT INTO database_sizes VALUES (?, ?)', time, bytes);
    this.connection.run(
      'DELETE FROM database_sizes WHERE time NOT IN (SELECT time FROM database_sizes ORDER BY time DESC LIMIT ?)',
      SIZES_KEPT,
    );
  }
}
