import { countBefore } from '../../../src-shared/series/samples.ts';
import { ELAPSED_TIME_LIMIT, isWithin, type TimeRange } from '../../../src-shared/series/tags.ts';
import { SqlStore } from '../connection.ts';
import { ContributionStore } from '../imports/contribution-store.ts';
import { ChunkTable, type SourcedSamples } from '../samples/chunk-table.ts';
import { filterSourced } from '../samples/merge.ts';
import { OverwrittenTable } from '../samples/overwritten-table.ts';
import { findHorizon, type Horizon } from './horizon.ts';

/** What one tag is to lose. */
export interface Expiry extends Pick<Horizon, 'time' | 'newest'> {
  tagId: number;
  samples: number;
}

/** How many chunks a transaction may still delete or rewrite. */
export interface Budget {
  chunks: number;
}

/** How long samples are kept, and the removal of older ones. */
export class RetentionStore extends SqlStore {
  readonly #chunks = new ChunkTable(this.connection);
  readonly #overwritten = new OverwrittenTable(this.connection);
  readonly #contributions = new ContributionStore(this.connection);

  /** `null` for ever. */
  days(): number | null {
    return this.connection.value<number | undefined>('SELECT days FROM retention') ?? null;
  }

  setDays(days: number | null): void {
    if (days === null) this.connection.run('DELETE FROM retention');
    else this.connection.run('INSERT OR REPLACE INTO retention VALUES (1, ?)', days);
  }

  /** The time before which any of these tags has lost samples. */
  expiredBefore(tagNames: string[]): number {
    const time = this.connection.value<number | null>(
      'SELECT max(time) FROM json_each(?) CROSS JOIN tags ON name = value JOIN expiries ON tag_id = tags.id',
      JSON.stringify(tagNames),
    );
    return time ?? -Infinity;
  }

  /** The tags that a lab's export has filled, or into which a value was typed. */
  labTagNames(): string[] {
    const sql = `SELECT name FROM tags WHERE id IN (SELECT tag_id FROM lab_tags)
      OR EXISTS (SELECT 1 FROM report_times WHERE tag_id = tags.id)
      OR id IN (SELECT tag_id FROM contributions WHERE import_id = (SELECT id FROM imports WHERE origin = 'typed'))`;
    return this.connection.column<string>(sql);
  }

  horizon(tagId: number, keptMs: number, now: number): Horizon | null {
    return findHorizon(this.#chunks, tagId, keptMs, now);
  }

  /** How many samples a horizon at this time takes. */
  countBefore(tagId: number, time: number): number {
    const range = this.#expiring(tagId, time);
    let count = 0;
    for (const chunk of this.#chunks.walk(tagId, range)) {
      if (chunk.from >= range.from && chunk.to <= range.to) count += chunk.count;
      else count += this.#chunks.samples(chunk).times.filter((each) => isWithin(range, each)).length;
    }
    return count;
  }

  /**
   * Removes the oldest samples, as far as the budget reaches, and returns how many are left to go. It is no change
   * to the plant's data, so it sets no mark and keeps the tag's revision: nothing is reviewed or replayed for it.
   */
  expire({ tagId, time, newest, samples }: Expiry, budget: Budget): number {
    // An import, an undo or a restore has come between. The next pass plans anew.
    const end = this.#chunks.lastBefore(tagId, newest + 1)?.to ?? -Infinity;
    if (end < newest || this.countBefore(tagId, time) !== samples) return 0;

    const range = this.#expiring(tagId, time);
    const revision = this.connection.value<string>(
      'SELECT CAST(revision AS TEXT) FROM tags WHERE id = ?',
      tagId,
    );
    const lost = new Map<number, number>();
    const lose = (sources: Uint32Array): void => {
      for (let start = 0, i = 1; i <= sources.length; i++) {
        if (sources[i] === sources[start]) continue;
        lost.set(sources[start], (lost.get(sources[start]) ?? 0) + i - start);
        start = i;
      }
    };
    const withoutExpired = (stored: SourcedSamples): SourcedSamples => {
      lose(stored.sources.filter((_, i) => isWithin(range, stored.times[i])));
      return filterSourced(stored, (i) => !isWithin(range, stored.times[i]));
    };

    // These go first, so that no undo can find one that lies under no sample.
    for (const layer of this.#overwritten.layers(tagId, range)) {
      if (budget.chunks <= 0) break;
      const kept = withoutExpired(layer);
      if (kept.times.length === layer.times.length) continue;
      this.#overwritten.replace(layer.id, kept);
      budget.chunks--;
    }
    let left = samples;
    for (const chunk of this.#chunks.walk(tagId, range)) {
      if (budget.chunks <= 0) break;
      const isWhole = chunk.from >= range.from && chunk.to <= range.to;
      if (isWhole) lose(this.#chunks.sources(chunk));
      const kept = isWhole ? null : withoutExpired(this.#chunks.sourced(chunk));
      this.#chunks.delete(chunk);
      if (kept) this.#chunks.insert(tagId, kept);
      left -= chunk.count - (kept?.times.length ?? 0);
      budget.chunks--;
    }

    this.connection.run('UPDATE tags SET revision = CAST(? AS INTEGER) WHERE id = ?', revision, tagId);
    this.connection.run(
      'INSERT INTO expiries VALUES (@tagId, @time) ON CONFLICT DO UPDATE SET time = max(time, @time)',
      { tagId, time },
    );
    this.#reduceImports(tagId, lost);
    this.#dropCheckpoints(tagId, time);
    return left;
  }

  /** The last sample up to the horizon stays, since its value may hold long after. So does elapsed time. */
  #expiring(tagId: number, time: number): TimeRange {
    const chunk = this.#chunks.lastBefore(tagId, time + 1);
    const times = chunk ? this.#chunks.samples(chunk).times : [];
    return { from: ELAPSED_TIME_LIMIT, to: (times[countBefore(times, time + 1) - 1] ?? 0) - 1 };
  }

  /**
   * An import's row stays, since a watched file whose import is missing counts as undone. It loses its fingerprint,
   * so that a user can bring the samples back from the file.
   */
  #reduceImports(tagId: number, lost: Map<number, number>): void {
    for (const [importId, count] of lost) {
      this.#contributions.reduce(importId, tagId, count);
      this.connection.run(
        'UPDATE imports SET samples = max(0, samples - ?), content_hash = NULL, reading_hash = NULL WHERE id = ?',
        count,
        importId,
      );
    }
    // An undo takes the tag's unit from the imports that remain, of which none may have given it.
    this.connection.run(
      `UPDATE contributions SET unit = (SELECT unit FROM tags WHERE id = @tagId)
       WHERE tag_id = @tagId AND import_id = (SELECT min(import_id) FROM contributions WHERE tag_id = @tagId)
         AND NOT EXISTS (SELECT 1 FROM contributions WHERE tag_id = @tagId AND unit IS NOT NULL)`,
      { tagId },
    );
  }

  /** A replay from one of these would cross rows that are gone. An estimator always keeps its latest. */
  #dropCheckpoints(tagId: number, time: number): void {
    this.connection.run(
      `DELETE FROM estimator_checkpoints AS old
       WHERE estimator_id IN (SELECT estimator_id FROM tag_readers WHERE tag_id = ?) AND time < ?
         AND row_count < (SELECT max(row_count) FROM estimator_checkpoints WHERE estimator_id = old.estimator_id)`,
      tagId,
      time,
    );
  }
}
