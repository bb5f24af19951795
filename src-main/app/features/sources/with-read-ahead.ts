import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { ReadAhead } from '../../../import/ahead/read-ahead.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { installation } from '../../../installation.ts';

/** On two cores, starting a thread and warming it up costs more than it saves on a smaller file. */
const LEAST_BYTES = 64 * 1024 * 1024;

function startThreadFor(path: string): ReadAhead | undefined {
  try {
    const pays = availableParallelism() > 1 && statSync(path).size >= LEAST_BYTES;
    return pays ? new ReadAhead(installation.readAheadWorker) : undefined;
  } catch {
    // The reading says what is wrong with a file, and needs no second thread.
    return undefined;
  }
}

/** Gives a large file a thread that reads ahead, for as long as `work` takes. */
export async function withReadAhead<T>(file: SourceFile, work: (file: SourceFile) => T): Promise<T> {
  const ahead = startThreadFor(file.path);
  try {
    return work({ ...file, ahead });
  } finally {
    await ahead?.close();
  }
}
