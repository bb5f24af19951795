import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, InputError } from '../../../../src-shared/api/errors.ts';
import { STUDY_KEY, type SavedStudy } from '../../../../src-shared/api/methods/reservoir.ts';
import { savedName } from './saved-match.ts';

function describeFolder(folder: string): Pick<SavedStudy, 'bytes' | 'savedAt'> {
  let [bytes, savedAt] = [0, 0];
  for (const name of ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })]) {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    if (stats?.isFile()) bytes += stats.size;
    savedAt = Math.max(savedAt, Math.round(stats?.mtimeMs ?? 0));
  }
  return { bytes, savedAt };
}

/** The latest first. Those of older versions and of edited files are among them, since they take room too. */
export function listSavedStudies(under: string): SavedStudy[] {
  return (existsSync(under) ? readdirSync(under) : [])
    .filter((key) => STUDY_KEY.test(key))
    .flatMap((key) => {
      try {
        return { key, name: savedName(join(under, key)), ...describeFolder(join(under, key)) };
      } catch {
        // A run or a removal changed the folder meanwhile.
        return [];
      }
    })
    .sort((a, b) => b.savedAt - a.savedAt);
}

export function removeSavedStudy(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch (error) {
    const code = codeOf(error);
    throw new InputError(`${folder} cannot be removed: ${code}. Close what uses it, and try again.`);
  }
}
