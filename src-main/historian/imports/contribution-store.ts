import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { SqlStore } from '../connection.ts';

/** What one import gave one tag. */
export interface Contribution extends TimeRange {
  importId: number;
  tagId: number;
  unit: string | null;
  isText: boolean;
  samples: number;
}

export interface ContributedRange extends TimeRange {
  tag: string;
  /** No other import gave the tag anything. */
  isSole: 0 | 1;
}

export interface Feed extends Pick<Contribution, 'tagId' | 'unit' | 'from' | 'to'> {
  name: string;
}

export class ContributionStore extends SqlStore {
  /** Adds to what the import gave the tag before. */
  add(contribution: Contribution): void {
    this.connection.run(
      `INSERT INTO contributions (import_id, tag_id, unit, is_text, from_time, to_time, samples)
       VALUES (@importId, @tagId, @unit, @isText, @from, @to, @samples)
       ON CONFLICT DO UPDATE SET unit = coalesce(unit, @unit), is_text = max(is_text, @isText),
         from_time = min(from_time, @from), to_time = max(to_time, @to), samples = samples + @samples`,
      { ...contribution, isText: Number(contribution.isText) },
    );
  }

  /** Takes samples off what the import gave the tag. A contribution of none goes. */
  reduce(importId: number, tagId: number, samples: number): void {
    const which = 'WHERE import_id = ? AND tag_id = ?';
    this.connection.run(`UPDATE contributions SET samples = samples - ? ${which}`, samples, importId, tagId);
    this.connection.run(`DELETE FROM contributions ${which} AND samples <= 0`, importId, tagId);
  }

  /** For a tag whose words have become bad values. */
  forgetText(tagId: number): void {
    this.connection.run('UPDATE contributions SET is_text = 0 WHERE tag_id = ?', tagId);
  }

  /** The tags that an import fed, each with the unit that its file gave. */
  feedsOf(importId: number): Feed[] {
    return this.connection.all<Feed>(
      `SELECT tag_id AS tagId, name, contributions.unit, from_time AS "from", to_time AS "to"
       FROM contributions JOIN tags ON tags.id = tag_id WHERE import_id = ? ORDER BY name`,
      importId,
    );
  }

  ofImport(importId: number): ContributedRange[] {
    return this.connection.all<ContributedRange>(
      `SELECT name AS tag, from_time AS "from", to_time AS "to",
         NOT EXISTS (SELECT 1 FROM contributions WHERE tag_id = tags.id AND import_id <> @importId) AS isSole
       FROM contributions JOIN tags ON tags.id = tag_id WHERE import_id = @importId ORDER BY name`,
      { importId },
    );
  }

  /** The unit and kind that a tag has from all its imports but one. */
  traitsWithout(tagId: number, importId: number): Pick<Contribution, 'unit' | 'isText'> {
    const others = 'FROM contributions WHERE tag_id = @tagId AND import_id <> @importId';
    const row = this.connection.get<{ unit: string | null; isText: number }>(
      `SELECT (SELECT unit ${others} AND unit IS NOT NULL ORDER BY import_id LIMIT 1) AS unit,
         EXISTS (SELECT 1 ${others} AND is_text) AS isText`,
      { tagId, importId },
    );
    return { unit: row?.unit ?? null, isText: row?.isText === 1 };
  }
}
