import { once } from 'node:events';
import { CancelledError, codeOf, toOutcome, unwrap, type Outcome } from '../../../src-shared/api/errors.ts';
import { Historian } from '../../historian/historian.ts';
import type { JobMessage, SteeringContext, WriteContext } from '../runtime/workers/protocol.ts';
import { loadTasks } from './tables.ts';

const REPORT_INTERVAL_MS = 80;

type Context = WriteContext & SteeringContext<unknown, never>;

const tasks = loadTasks();

let writer: Historian | undefined;

function contextFor({ database, cancelled, port }: JobMessage): Context {
  const open = (): Historian => (writer ??= Historian.openForWriting(database));
  let reportedAt = -Infinity;
  return {
    report(fraction, message, curve) {
      if (Atomics.load(cancelled, 0) === 1) throw new CancelledError();
      if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
      reportedAt = performance.now();
      port.postMessage({ fraction, message, ...(curve && { curve }) });
    },
    async ask(question) {
      port.postMessage({ question });
      const [outcome] = await once(port, 'message');
      return unwrap(outcome as Outcome<never>);
    },
    read: (work) => Historian.readOnce(database, work),
    open,
    close: closeWriter,
    write(work) {
      try {
        return open().write(work);
      } catch (error) {
        // A connection that was opened read-only stays so, even once the user has mended the file.
        if (codeOf(error).startsWith('SQLITE_READONLY')) closeWriter();
        throw error;
      }
    },
  };
}

export function run(job: JobMessage): Promise<Outcome<unknown>> {
  return toOutcome(async () => {
    const task = await (await tasks)[job.task].load();
    if (Atomics.load(job.cancelled, 0) === 1) throw new CancelledError();
    return task(job.input as never, contextFor(job) as never);
  });
}

export async function preload(task: string): Promise<void> {
  await (await tasks)[task].load();
}

/** Closing the last connection folds the write-ahead log into the database file. */
export function closeWriter(): void {
  writer?.close();
  writer = undefined;
}

/** Asking for it makes a pool start a thread. */
export function wake(): void {}
