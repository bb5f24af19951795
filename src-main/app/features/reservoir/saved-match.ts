import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { codeOf, InputError } from '../../../../src-shared/api/errors.ts';
import type { MatchState } from '../../../engines/reservoir/matching/match-state.ts';
import type { Study } from '../../../engines/reservoir/study.ts';
import { writingTextFile } from '../../../import/write-file.ts';
import { productVersion } from '../../../installation.ts';
import type { StudyHandle } from './open-studies.ts';

/** With its study, so that maps and tables outlive an edit of the file. */
export interface SavedMatch {
  study: Study;
  seed: number;
  state: MatchState;
}

const SEAL_BYTES = 32;

const stateFile = (folder: string): string => join(folder, 'match.state');

/** A state is taken only if it is whole, of this study, and from this version of the engines. */
function sealOf(key: string, body: Buffer): Buffer {
  return createHash('sha256').update(`${productVersion()} ${key}`).update(body).digest();
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const code = codeOf(error);
    const cause = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way' : code;
    throw new InputError(`The folder ${folder} cannot be made: ${cause}. Choose another.`);
  }
}

export function saveMatch({ folder, key }: StudyHandle, saved: SavedMatch): void {
  const [path, body] = [stateFile(folder), serialize(saved)];
  writingTextFile({ path, name: path }, (write) =>
    [sealOf(key, body), body].forEach((block) => write(block)),
  );
}

export function loadMatch({ folder, key }: StudyHandle): SavedMatch | null {
  try {
    const bytes = readFileSync(stateFile(folder));
    const body = bytes.subarray(SEAL_BYTES);
    if (!sealOf(key, body).equals(bytes.subarray(0, SEAL_BYTES))) return null;
    return withOwnBuffers(deserialize(body) as SavedMatch);
  } catch {
    return null;
  }
}

/** Whatever version saved it. */
export function savedName(folder: string): string | null {
  try {
    return (deserialize(readFileSync(stateFile(folder)).subarray(SEAL_BYTES)) as SavedMatch).study.name;
  } catch {
    return null;
  }
}

/** Typed arrays come back as views of the whole file, all of which would go with each of them to another thread. */
function withOwnBuffers<T>(value: T): T {
  if (value instanceof Float64Array || value instanceof Float32Array) return value.slice() as T;
  if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
    for (const name in value) value[name] = withOwnBuffers(value[name]);
  return value;
}

let recent: { stamp: string; saved: SavedMatch | null } | undefined;

/** For maps, which are asked for one plane at a time. */
export function recentMatch(handle: StudyHandle): SavedMatch | null {
  const stats = statSync(stateFile(handle.folder), { throwIfNoEntry: false });
  const stamp = JSON.stringify([handle, stats?.ino, stats?.mtimeMs, stats?.size]);
  if (recent?.stamp !== stamp) recent = { stamp, saved: loadMatch(handle) };
  return recent.saved;
}
