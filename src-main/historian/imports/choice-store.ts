import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { SqlStore } from '../connection.ts';

/** What the user chose for each layout of file, such as whether day or month comes first. */
export class ChoiceStore extends SqlStore {
  recall(layout: string): ReadOptions {
    const sql = 'SELECT options FROM layout_choices WHERE layout = ?';
    return this.connection.parsed<ReadOptions>(sql, layout).at(0) ?? {};
  }

  remember(layout: string, options: ReadOptions): void {
    this.connection.run(
      'INSERT OR REPLACE INTO layout_choices (layout, options) VALUES (?, ?)',
      layout,
      JSON.stringify(options),
    );
  }
}
