import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import type {
  FileReading,
  WatchedFileSummary,
  WatchedFolder,
  WatchedFolderSummary,
} from '../../../src-shared/sources/watching.ts';
import { SqlStore } from '../connection.ts';

export interface FileKey {
  folderId: number;
  name: string;
}

/** A file as it was when last read. With no size, it is read again at the next look. */
export interface FileMark {
  size: number | null;
  modifiedAt: number | null;
  isSettled: boolean;
  problem: string | null;
}

/** What has been taken from a file. */
export interface FileProgress {
  /** The reader's own JSON. */
  bookmark: string | null;
  importId: number | null;
  to: number | null;
  undoneTo: number | null;
}

export interface EarlierReading {
  importId: number;
  /** `null` if an earlier version read the file. */
  layout: string | null;
}

export interface DemoRun {
  seed: number;
  /** The time of the simulation's first sample. */
  origin: number;
}

/** Stored databases hold these words, so they must not change. */
const ON_HOLD =
  'A restored backup names this folder, which is not read until you resume it or add it again: ';

/** Nobody has chosen it on this computer, so it is not read. */
const isOnHold = ({ problem }: WatchedFolder): boolean => problem?.startsWith(ON_HOLD) ?? false;

const MOST_FAILED_LISTED = 50;
const MOST_OTHERS_LISTED = 6;
const MOST_UNDONE_LISTED = 500;

const HAS_UNDONE_ROWS = '(undone_to_time IS NOT NULL OR (import_id IS NOT NULL AND imports.id IS NULL))';

const fileSummary = (
  condition: string,
): string => `SELECT name, problem, coalesce(samples, 0) AS samples, coalesce(warnings, '[]') AS warnings,
    imports.to_time AS latest, reading, ${HAS_UNDONE_ROWS} AS hasUndoneRows,
    CASE WHEN problem IS NOT NULL THEN 'failed' WHEN size IS NULL THEN 'waiting'
      WHEN imports.id IS NOT NULL THEN 'imported'
      WHEN coalesce(import_id, undone_to_time) IS NOT NULL THEN 'undone' ELSE 'waiting' END AS state
  FROM watched_files LEFT JOIN imports ON imports.id = import_id
  WHERE folder_id = ? AND ${condition} ORDER BY modified_at DESC, name LIMIT ?`;

/** The watched folders, and how far each of their files has been read. */
export class WatchStore extends SqlStore {
  folders(): WatchedFolder[] {
    return this.connection
      .all<Omit<WatchedFolder, 'options'> & { options: string }>(
        'SELECT id, path, options, problem FROM watched_folders WHERE NOT is_stopped ORDER BY id',
      )
      .map((row) => ({ ...row, options: JSON.parse(row.options) as ReadOptions }));
  }

  findFolder(id: number): WatchedFolder | undefined {
    return this.folders().find((folder) => folder.id === id);
  }

  folder(id: number): WatchedFolder {
    const folder = this.findFolder(id);
    if (!folder) throw new InputError('This folder is no longer watched.');
    return folder;
  }

  folderAt(path: string): WatchedFolder | undefined {
    return this.folders().find((folder) => folder.path === path);
  }

  foldersToRead(): WatchedFolder[] {
    return this.folders().filter((folder) => !isOnHold(folder));
  }

  summaries(): Omit<WatchedFolderSummary, 'isDemo'>[] {
    return this.folders().map((folder) => {
      const [counts] = this.connection.all<{ fileCount: number; failedCount: number }>(
        'SELECT count(*) AS fileCount, count(problem) AS failedCount FROM watched_files WHERE folder_id = ?',
        folder.id,
      );
      const listed = [
        ...this.#files(folder.id, 'problem IS NOT NULL', MOST_FAILED_LISTED),
        ...this.#files(folder.id, 'problem IS NULL', MOST_OTHERS_LISTED),
        ...this.#files(folder.id, `problem IS NULL AND ${HAS_UNDONE_ROWS}`, MOST_UNDONE_LISTED),
      ];
      const files = [...new Map(listed.map((file) => [file.name, file])).values()];
      return { ...folder, isOnHold: isOnHold(folder), ...counts, files };
    });
  }

  #files(folderId: number, condition: string, limit: number): WatchedFileSummary[] {
    type Row = Omit<WatchedFileSummary, 'warnings' | 'reading' | 'hasUndoneRows'> & {
      warnings: string;
      reading: string | null;
      hasUndoneRows: number;
    };
    return this.connection.all<Row>(fileSummary(condition), folderId, limit).map((row) => ({
      ...row,
      warnings: JSON.parse(row.warnings) as string[],
      reading: JSON.parse(row.reading ?? 'null') as FileReading | null,
      hasUndoneRows: row.hasUndoneRows === 1,
    }));
  }

  /** One that was watched before carries on where it stopped. */
  addFolder(path: string): WatchedFolder {
    const sql = `INSERT INTO watched_folders (path, options) VALUES (?, '{}')
      ON CONFLICT DO UPDATE SET is_stopped = 0, problem = NULL RETURNING id`;
    return this.folder(this.connection.value<number>(sql, path));
  }

  /** The files that failed are read again, since the new options may be what they lacked. */
  setOptions(id: number, options: ReadOptions): WatchedFolder {
    if (isDeepStrictEqual(options, this.folder(id).options)) return this.folder(id);
    this.connection.run('UPDATE watched_folders SET options = ? WHERE id = ?', JSON.stringify(options), id);
    this.connection.run(
      'UPDATE watched_files SET size = NULL, problem = NULL WHERE folder_id = ? AND problem IS NOT NULL',
      id,
    );
    return this.folder(id);
  }

  /** A folder that is on hold stays so. */
  setFolderProblem(id: number, problem: string | null): void {
    const folder = this.findFolder(id);
    if (folder && !isOnHold(folder)) this.#storeProblem(id, problem);
  }

  hold({ id, path }: WatchedFolder): void {
    this.#storeProblem(id, `${ON_HOLD}${path}.`);
  }

  release(folder: WatchedFolder): void {
    if (isOnHold(folder)) this.#storeProblem(folder.id, null);
  }

  #storeProblem(id: number, problem: string | null): void {
    this.connection.run('UPDATE watched_folders SET problem = ? WHERE id = ?', problem, id);
  }

  /** What was taken from its files is remembered. */
  stopFolder(id: number): void {
    this.connection.run('UPDATE watched_folders SET is_stopped = 1 WHERE id = ?', id);
  }

  removeFolder(id: number): void {
    this.connection.run('DELETE FROM watched_folders WHERE id = ?', id);
  }

  /** By name, the last changed first. */
  marks(folderId: number): Map<string, FileMark> {
    const rows = this.connection.all<Omit<FileMark, 'isSettled'> & { name: string; isSettled: number }>(
      `SELECT name, size, modified_at AS modifiedAt, is_settled AS isSettled, problem FROM watched_files
       WHERE folder_id = ? ORDER BY modified_at DESC`,
      folderId,
    );
    return new Map(rows.map((row) => [row.name, { ...row, isSettled: row.isSettled === 1 }]));
  }

  /** What is wrong with the newest of the files that failed. */
  latestFailure(folderId: number): { name: string; problem: string } | undefined {
    const sql =
      'SELECT name, problem FROM watched_files WHERE folder_id = ? AND problem IS NOT NULL ORDER BY modified_at DESC, name';
    return this.connection.get<{ name: string; problem: string }>(sql, folderId);
  }

  /** A mark for a folder that was removed meanwhile is dropped. */
  mark({ folderId, name }: FileKey, { size, modifiedAt, isSettled, problem }: FileMark): void {
    this.connection.run(
      `INSERT INTO watched_files (folder_id, name, size, modified_at, is_settled, problem)
       SELECT id, @name, @size, @modifiedAt, @isSettled, @problem FROM watched_folders WHERE id = @folderId
       ON CONFLICT DO UPDATE SET (size, modified_at, is_settled, problem) = (@size, @modifiedAt, @isSettled, @problem)`,
      { folderId, name, size, modifiedAt, isSettled: Number(isSettled), problem },
    );
  }

  /** Whether a file of the folder has given the tag samples. */
  hasFed(folderId: number, tagId: number): boolean {
    const sql =
      'SELECT 1 FROM contributions JOIN watched_files USING (import_id) WHERE folder_id = ? AND tag_id = ? LIMIT 1';
    return this.connection.get(sql, folderId, tagId) !== undefined;
  }

  /** An import that has been undone since shows as `undoneTo`, and no longer as `importId`. */
  progress({ folderId, name }: FileKey): FileProgress {
    const row = this.connection.get<FileProgress>(
      `SELECT bookmark, imports.id AS importId, watched_files.to_time AS "to",
         iif(import_id IS NOT NULL AND imports.id IS NULL, watched_files.to_time, undone_to_time) AS undoneTo
       FROM watched_files LEFT JOIN imports ON imports.id = import_id WHERE folder_id = ? AND name = ?`,
      folderId,
      name,
    );
    return row ?? { bookmark: null, importId: null, to: null, undoneTo: null };
  }

  /** For a file that has been marked. */
  saveProgress({ folderId, name }: FileKey, { bookmark, importId, to, undoneTo }: FileProgress): void {
    this.connection.run(
      `UPDATE watched_files SET bookmark = ?, import_id = ?, to_time = ?, undone_to_time = ?
       WHERE folder_id = ? AND name = ?`,
      ...[bookmark, importId, to, undoneTo, folderId, name],
    );
  }

  /** For a file that has been marked. */
  saveReading({ folderId, name }: FileKey, layout: string, reading: FileReading): void {
    const sql = 'UPDATE watched_files SET layout = ?, reading = ? WHERE folder_id = ? AND name = ?';
    this.connection.run(sql, layout, JSON.stringify(reading), folderId, name);
  }

  /** The file's own last reading, unless that was undone. */
  lastReading({ folderId, name }: FileKey): EarlierReading | undefined {
    const sql = `SELECT import_id AS importId, layout FROM watched_files JOIN imports ON imports.id = import_id
      WHERE folder_id = ? AND name = ?`;
    return this.connection.get<EarlierReading>(sql, folderId, name);
  }

  /** Of the folder's files that may have this layout: the last that fed this tag, or without one the last of all. */
  lastReadingOf(folderId: number, layout: string, tagId?: number): EarlierReading | undefined {
    const source =
      tagId === undefined
        ? 'watched_files JOIN imports ON imports.id = import_id WHERE'
        : 'contributions CROSS JOIN watched_files USING (import_id) WHERE tag_id = @tagId AND';
    return this.connection.get<EarlierReading>(
      `SELECT import_id AS importId, layout FROM ${source} folder_id = @folderId
         AND coalesce(layout, @layout) = @layout ORDER BY import_id DESC LIMIT 1`,
      { folderId, layout, tagId },
    );
  }

  /** Has a file read again. One of which rows were undone is read from its start, so that they come back. */
  retry(key: FileKey): void {
    const progress = this.progress(key);
    if (progress.undoneTo !== null) this.saveProgress(key, { ...progress, bookmark: null, undoneTo: null });
    const sql = 'UPDATE watched_files SET size = NULL, problem = NULL WHERE folder_id = ? AND name = ?';
    if (this.connection.run(sql, key.folderId, key.name).changes === 0)
      throw new InputError(`No file named "${key.name}" has been seen in this folder.`);
  }

  /** For a file that failed and is gone. What was taken from it is remembered, in case it returns. */
  dropProblem({ folderId, name }: FileKey): void {
    const file = 'folder_id = ? AND name = ?';
    this.connection.run(`DELETE FROM watched_files WHERE ${file} AND to_time IS NULL`, folderId, name);
    this.connection.run(`UPDATE watched_files SET size = NULL, problem = NULL WHERE ${file}`, folderId, name);
  }

  importWarnings(importId: number): string[] {
    const sql = 'SELECT warnings FROM imports WHERE id = ?';
    return this.connection.parsed<string[]>(sql, importId).at(0) ?? [];
  }

  /** The latest sample ever taken from a folder, even if its import was undone. */
  latestTaken(folderId: number): number | null {
    const sql = 'SELECT max(to_time) FROM watched_files WHERE folder_id = ?';
    return this.connection.value<number | null>(sql, folderId);
  }

  demoRun(): DemoRun | undefined {
    return this.connection.get<DemoRun>('SELECT seed, origin FROM demo_plant');
  }

  saveDemoRun({ seed, origin }: DemoRun): void {
    this.connection.run('INSERT OR REPLACE INTO demo_plant VALUES (1, ?, ?)', seed, origin);
  }
}
