import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch.ts';

/** Each has a folder here. */
export const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

export function copyOf(release) {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, release), folder, { recursive: true });
  return folder;
}
