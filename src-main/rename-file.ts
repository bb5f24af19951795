import { renameSync, statSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';

/** What Windows, or a share that it serves, answers while another program has either file open. */
const HELD = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSE_MS = 50;
const RENAME_WAITS_MS = [20, 50, 100, 200, 400, 800, 1600, 3200];

const isHeld = (error: unknown): boolean => HELD.includes((error as NodeJS.ErrnoException).code ?? '');

/** A virus scanner holds a new file for as long as it takes to read it, taken as 20 MB a second. */
const patienceMs = (file: string): number => Math.min(2000 + statSync(file).size / 20_000, 60_000);

/** Renames, and tries again while the file is held. The wait blocks the thread. */
export function renameFile(from: string, to: string): void {
  for (let waited = 0; ; waited += PAUSE_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isHeld(error) || waited >= patienceMs(from)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

/** The same without blocking, for the main thread and for a share that may hang. */
export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (const waitMs of RENAME_WAITS_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!isHeld(error)) throw error;
      await delay(waitMs);
    }
  }
  await rename(from, to);
}
