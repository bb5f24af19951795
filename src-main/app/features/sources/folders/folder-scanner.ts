import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '../../../../../src-shared/api/errors.ts';
import { compareNames } from '../../../../../src-shared/display/name-order.ts';
import type { FileMark } from '../../../../historian/sources/watch-store.ts';
import { askShare, folderError, NoAnswer } from '../../../runtime/files/share-access.ts';

/** A writer that has paused this long is not in the middle of a line. */
export const QUIET_MS = 3 * 60_000;

/** A share's clock may be hours off, so only a time stamp this old is believed without watching the file. */
const CERTAINLY_OLD_MS = 24 * 3600_000;

/** Of the finished files, each look takes the newest and a share of the rest, so its cost has a ceiling. */
const NEWEST_CHECKED = 50;
const OLDER_CHECKED = 100;

export interface DueFile {
  name: string;
  size: number;
  modifiedAt: number;
  isQuiet: boolean;
  /** It is as when it was last read, and is due only because it has become quiet. */
  isUnchanged: boolean;
}

/** Tells which of a folder's files need reading. */
export class FolderScanner {
  readonly #folder: string;
  /** The files that are not finished, and since when each has looked as it does. */
  readonly #seen = new Map<string, { size: number; modifiedAt: number; since: number }>();
  #turn = 0;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Oldest first, so that where exports overlap, the newer one counts. */
  async dueFiles(names: Set<string>, marks: Map<string, FileMark>, now: number): Promise<DueFile[]> {
    for (const name of this.#seen.keys()) if (!names.has(name)) this.#seen.delete(name);
    const due: DueFile[] = [];
    for (const name of this.#worthChecking(names, marks)) {
      const version = await this.#versionOf(name);
      if (!version) continue;
      const mark = marks.get(name);
      const isUnchanged = isSameVersion(mark, version);
      if (isUnchanged && (mark?.isSettled || mark?.problem)) {
        this.#seen.delete(name);
        continue;
      }
      const seen = this.#seen.get(name);
      const since = seen && isSameVersion(seen, version) ? seen.since : now;
      this.#seen.set(name, { ...version, since });
      const isQuiet = now - since >= QUIET_MS || now - version.modifiedAt >= CERTAINLY_OLD_MS;
      if (!isUnchanged || isQuiet) due.push({ name, ...version, isQuiet, isUnchanged });
    }
    return due.sort((a, b) => a.modifiedAt - b.modifiedAt || compareNames(a.name, b.name));
  }

  #worthChecking(names: Set<string>, marks: Map<string, FileMark>): string[] {
    const finished = [...marks]
      .filter(([name, mark]) => names.has(name) && mark.size !== null && (mark.isSettled || mark.problem))
      .map(([name]) => name);
    const older = finished.slice(NEWEST_CHECKED);
    const turns = Math.ceil(older.length / OLDER_CHECKED);
    this.#turn++;
    const skipped = new Set(older.filter((_, i) => i % turns !== this.#turn % turns));
    return [...names].filter((name) => !skipped.has(name));
  }

  /** `null` for what is no ordinary file, or has just gone. */
  async #versionOf(name: string): Promise<Version | null> {
    try {
      const stats = await askShare(this.#folder, () => stat(join(this.#folder, name)));
      return stats.isFile() ? { size: stats.size, modifiedAt: stats.mtimeMs } : null;
    } catch (error) {
      if (error instanceof NoAnswer) throw folderError(this.#folder, error);
      if (codeOf(error) === 'ENOENT') return null;
      // Reading it will fail too, and then the user is told why.
      return { size: 1, modifiedAt: 0 };
    }
  }
}

type Version = Pick<DueFile, 'size' | 'modifiedAt'>;

const isSameVersion = (known: Pick<FileMark, 'size' | 'modifiedAt'> | undefined, now: Version): boolean =>
  known?.size === now.size && known.modifiedAt === now.modifiedAt;
