import { InputError } from '../../../../src-shared/api/errors.ts';

/** A folder on a network share that has not answered in time. */
export class NoAnswer extends Error {}

const PATIENCE_MS = 10_000;

/** A call to a hung share holds one of Node's four file threads, and the app needs one for itself. */
const MOST_CALLS = 3;

const busyFolders = new Set<string>();
const waiting = new Set<() => void>();

/**
 * Makes a file system call about a folder, and gives up waiting if the folder hangs. Such a call cannot be
 * cancelled, so no other is made about that folder until it returns.
 */
export async function askShare<T>(folder: string, call: () => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  let isLate = false;
  let wake = (): void => undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      isLate = true;
      reject(new NoAnswer());
      wake();
    }, PATIENCE_MS);
  });
  const inTurn = async (): Promise<T> => {
    while (!isLate && (busyFolders.has(folder) || busyFolders.size >= MOST_CALLS)) {
      await new Promise<void>((resolve) => waiting.add((wake = resolve)));
      waiting.delete(wake);
    }
    if (isLate) throw new NoAnswer();
    busyFolders.add(folder);
    try {
      return await call();
    } finally {
      busyFolders.delete(folder);
      for (const wakeOther of waiting) wakeOther();
    }
  };
  try {
    return await Promise.race([inTurn(), timeout]);
  } finally {
    clearTimeout(timer);
  }
}

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist, or its drive is not connected',
  ENOTDIR: 'it is not a folder',
  EACCES: 'you have no permission to read it',
  EPERM: 'you have no permission to read it',
  EBUSY: 'another program has locked it',
  ENOSPC: "this computer's disk is full",
};

/** Why a call failed, to follow a colon. */
export function causeOf(error: unknown): string {
  if (error instanceof NoAnswer) return 'it does not answer';
  const { code = 'unknown' } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? `the system reports ${code}`;
}

export function folderError(path: string, error: unknown): InputError {
  return new InputError(`The folder ${path} cannot be read: ${causeOf(error)}.`);
}
