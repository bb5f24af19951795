import { InputError } from '../../../src-shared/api/errors.ts';
import { ELAPSED_TIME_LIMIT } from '../../../src-shared/series/tags.ts';
import type { Fingerprint, ImportSummary } from '../../../src-shared/sources/imports.ts';
import type { DataAge } from '../../../src-shared/sources/watching.ts';
import { SqlStore } from '../connection.ts';

export type ImportTotals = Pick<ImportSummary, 'from' | 'to' | 'tags' | 'samples' | 'warnings'>;

/** Where samples come from, if not from a file. */
export type Origin = 'computed' | 'typed';

type ImportRow = Omit<ImportSummary, 'warnings'> & { warnings: string };

const SUMMARY = `SELECT id, file, imported_at AS importedAt, from_time AS "from", to_time AS "to", tags, samples,
  warnings FROM imports WHERE origin IS NULL`;

const fromRow = (row: ImportRow): ImportSummary => ({
  ...row,
  warnings: JSON.parse(row.warnings) as string[],
});

export class ImportStore extends SqlStore {
  list(): ImportSummary[] {
    return this.connection.all<ImportRow>(`${SUMMARY} ORDER BY id DESC`).map(fromRow);
  }

  get(id: number): ImportSummary {
    const row = this.connection.get<ImportRow>(`${SUMMARY} AND id = ?`, id);
    if (!row) throw new InputError(`There is no import ${id}. It may have been undone already.`);
    return fromRow(row);
  }

  delete(id: number): void {
    this.connection.run('DELETE FROM imports WHERE id = ?', id);
  }

  /** The files that filled this tag no longer count as imported before. */
  allowAgain(tagId: number): void {
    this.connection.run(
      `UPDATE imports SET content_hash = NULL, reading_hash = NULL
       WHERE id IN (SELECT import_id FROM contributions WHERE tag_id = ?)`,
      tagId,
    );
  }

  /** Takes a tag that is about to be deleted out of its imports' totals. An import with nothing left goes. */
  leaveOut(tagId: number): void {
    this.allowAgain(tagId);
    const ofTag = 'id IN (SELECT import_id FROM contributions WHERE tag_id = @tagId)';
    const others = 'FROM contributions WHERE import_id = imports.id AND tag_id <> @tagId';
    this.connection.run(`DELETE FROM imports WHERE ${ofTag} AND NOT EXISTS (SELECT 1 ${others})`, { tagId });
    this.connection.run(
      `UPDATE imports SET (tags, samples, from_time, to_time) =
         (SELECT count(*), sum(samples), min(from_time), max(to_time) ${others})
       WHERE ${ofTag}`,
      { tagId },
    );
  }

  withFingerprint({ content, reading }: Fingerprint): ImportSummary | undefined {
    const row = this.connection.get<ImportRow>(
      `${SUMMARY} AND content_hash = ? AND reading_hash = ?`,
      content,
      reading,
    );
    return row && fromRow(row);
  }

  hasContent({ content }: Fingerprint): boolean {
    return this.connection.get('SELECT 1 FROM imports WHERE content_hash = ?', content) !== undefined;
  }

  findOrigin(origin: Origin): number | undefined {
    return this.connection.value<number | undefined>('SELECT id FROM imports WHERE origin = ?', origin);
  }

  /** The one import that stands for all samples of this origin. */
  ofOrigin(origin: Origin): number {
    const sql = "INSERT INTO imports (file, imported_at, origin) VALUES ('', 0, ?)";
    return this.findOrigin(origin) ?? this.connection.insert(sql, origin);
  }

  begin(file: string, importedAt: number): number {
    return this.connection.insert('INSERT INTO imports (file, imported_at) VALUES (?, ?)', file, importedAt);
  }

  finish(
    id: number,
    { content, reading }: Fingerprint,
    { from, to, tags, samples, warnings }: ImportTotals,
  ): void {
    this.connection.run(
      `UPDATE imports SET content_hash = ?, reading_hash = ?,
         from_time = ?, to_time = ?, tags = ?, samples = ?, warnings = ?
       WHERE id = ?`,
      ...[content, reading, from, to, tags, samples, JSON.stringify(warnings), id],
    );
  }

  /** Adds a batch to an import's totals. `warnings` replaces the earlier ones. */
  extend(importId: number, { from, to, tags, samples, warnings }: ImportTotals, now: number): void {
    this.connection.run(
      `UPDATE imports SET from_time = min(coalesce(from_time, @from), @from), to_time = max(coalesce(to_time, @to), @to),
         tags = max(tags, @tags),
         samples = samples + @samples, warnings = @warnings, imported_at = iif(@samples > 0, @now, imported_at)
       WHERE id = @importId`,
      { importId, from, to, tags, samples, warnings: JSON.stringify(warnings), now },
    );
  }

  dataAge(): DataAge {
    const [{ latest, importedAt }] = this.connection.all<DataAge>(
      'SELECT max(to_time) AS latest, max(imported_at) AS importedAt FROM imports WHERE origin IS NULL',
    );
    if (latest === null) return { latest, importedAt: null };
    return { latest: latest < ELAPSED_TIME_LIMIT ? null : latest, importedAt };
  }
}
