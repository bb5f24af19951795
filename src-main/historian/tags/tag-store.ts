import { InputError } from '../../../src-shared/api/errors.ts';
import type { TagSummary } from '../../../src-shared/series/tags.ts';
import { SqlStore, type Connection } from '../connection.ts';
import type { ChangeLog } from './change-log.ts';

export interface StoredTag {
  id: number;
  name: string;
  unit: string | null;
  labels: string[] | null;
}

/** SQL for the times of a tag's first and last sample, given the SQL for its id. */
export function tagRangeSql(tagId: string): string {
  return `(SELECT min(from_time) FROM chunks WHERE tag_id = ${tagId}) AS "from",
    (SELECT to_time FROM chunks WHERE tag_id = ${tagId} ORDER BY from_time DESC LIMIT 1) AS "to"`;
}

const LAST_CHARACTER = '\u{10ffff}';

const KIND = "iif(labels IS NULL, 'number', 'text')";

const SUMMARY = `SELECT name, unit, ${KIND} AS kind, count,
  ${tagRangeSql('tags.id')} FROM tags`;

export class TagStore extends SqlStore {
  readonly #log: ChangeLog;

  constructor(connection: Connection, log: ChangeLog) {
    super(connection);
    this.#log = log;
  }

  /** The instrument's range, which stands for that of a loop whose list gives none. */
  setRange(id: number, [low, high]: [number, number]): void {
    const sql = `UPDATE tags SET range_low = @low, range_high = @high, revision = random()
      WHERE id = @id AND (range_low, range_high) IS NOT (@low, @high)`;
    this.connection.run(sql, { id, low, high });
  }

  list(): TagSummary[] {
    return this.connection.all<TagSummary>(`${SUMMARY} ORDER BY name`);
  }

  /**
   * By name: at least those that begin with one of these stems, in any letter case, and do not go on with a digit.
   */
  beginningWith(stems: Iterable<string>): Pick<TagSummary, 'name' | 'kind'>[] {
    const inRange = (from: string, to: string): number[] =>
      this.connection.column<number>(
        'SELECT id FROM tags WHERE name COLLATE NOCASE BETWEEN ? AND ?',
        from,
        to,
      );
    // SQLite folds only ASCII letters, so a stem is cut at its first other character.
    const cut = new Map([...stems].map((stem) => [stem, /^[ -~]*/.exec(stem)?.[0] ?? '']));
    const whole = [...cut].flatMap(([stem, start]) => (stem === start ? [stem] : []));
    const starts = new Set([...cut].flatMap(([stem, start]) => (stem === start ? [] : [start])));
    const ids = [
      ...whole.flatMap((stem) => [
        ...inRange(stem, `${stem}0`),
        ...inRange(`${stem}:`, stem + LAST_CHARACTER),
      ]),
      ...[...starts].flatMap((start) => inRange(start, start + LAST_CHARACTER)),
    ];
    return this.connection.all(
      `SELECT name, ${KIND} AS kind FROM tags WHERE id IN (SELECT value FROM json_each(?)) ORDER BY +name`,
      JSON.stringify(ids),
    );
  }

  summary(name: string): TagSummary {
    return this.connection.get<TagSummary>(`${SUMMARY} WHERE name = ?`, name) ?? noSuchTag(name);
  }

  find(name: string): StoredTag | undefined {
    const row = this.connection.get<Omit<StoredTag, 'labels'> & { labels: string | null }>(
      'SELECT id, name, unit, labels FROM tags WHERE name = ?',
      name,
    );
    return row && { ...row, labels: row.labels === null ? null : (JSON.parse(row.labels) as string[]) };
  }

  /** By its present name, or by one that it had before. */
  findByAnyName(name: string): StoredTag | undefined {
    const renamed = this.connection.get<{ name: string }>(
      'SELECT tags.name FROM old_tag_names JOIN tags ON tags.id = tag_id WHERE old_tag_names.name = ?',
      name,
    );
    return this.find(renamed?.name ?? name);
  }

  /** What a tag is called now. The name of no tag stays as it is. */
  presentName(name: string): string {
    return this.findByAnyName(name)?.name ?? name;
  }

  get(name: string): StoredTag {
    return this.find(name) ?? noSuchTag(name);
  }

  /** Changes whenever the tag's samples do. */
  revision(id: number): string {
    const sql = 'SELECT CAST(revision AS TEXT) FROM tags WHERE id = ?';
    return this.connection.value<string>(sql, id);
  }

  create(name: string): StoredTag {
    const id = this.connection.insert('INSERT INTO tags (name) VALUES (?)', name);
    this.#log.haveNamesChanged = true;
    return { id, name, unit: null, labels: null };
  }

  update({ id, name, unit, labels }: StoredTag): void {
    const before = this.connection.get<Pick<TagSummary, 'name' | 'unit' | 'kind'>>(
      `SELECT name, unit, ${KIND} AS kind FROM tags WHERE id = ?`,
      id,
    );
    if (before?.name !== name || before.unit !== unit || (before.kind === 'text' && !labels))
      this.#log.note(id, -Infinity);
    if ((before?.kind === 'text') !== Boolean(labels)) this.#log.haveNamesChanged = true;
    const sql = 'UPDATE tags SET name = ?, unit = ?, labels = ? WHERE id = ?';
    this.connection.run(sql, name, unit, labels && JSON.stringify(labels), id);
  }

  rename(tag: StoredTag, name: string): void {
    this.connection.run('INSERT INTO old_tag_names (name, tag_id) VALUES (?, ?)', tag.name, tag.id);
    this.connection.run('DELETE FROM old_tag_names WHERE name = ?', name);
    this.update({ ...tag, name });
    if (name !== tag.name) this.#log.noteGone(tag.name);
  }

  forgetOldNames(id: number): void {
    this.connection.run('DELETE FROM old_tag_names WHERE tag_id = ?', id);
  }

  /** For a tag that has no samples left. */
  delete(id: number): void {
    const gone = this.connection.get<{ name: string }>('DELETE FROM tags WHERE id = ? RETURNING name', id);
    if (gone) this.#log.noteGone(gone.name);
  }
}

function noSuchTag(name: string): never {
  throw new InputError(`There is no tag named "${name}".`);
}
