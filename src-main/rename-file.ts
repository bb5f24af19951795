import { renameSync, statSync } from 'node:fs';

/** What Windows, or a share that it serves, answers while another program has either file open. */
const HELD = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSE_MS = 50;

/** A virus scanner holds a new file for as long as it takes to read it, taken as 20 MB a second. */
const patienceMs = (file: string): number => Math.min(2000 + statSync(file).size / 20_000, 60_000);

/** Renames, and tries again while the file is held. The wait blocks the thread. */
export function renameFile(from: string, to: string): void {
  for (let waited = 0; ; waited += PAUSE_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!HELD.includes(code) || waited >= patienceMs(from)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
