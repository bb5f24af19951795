import type { MessagePort } from 'node:worker_threads';
import type { Historian } from '../../historian/historian.ts';

/** What a task in a worker can ask of its surroundings. */
export interface TaskContext {
  /** Reports progress, and throws if the job has been cancelled. */
  report(fraction: number, message: string): void;
  read<T>(work: (historian: Historian) => T): T;
}

/** Tasks that write run one at a time, on the one connection that writes. */
export interface WriteContext extends TaskContext {
  /** Makes or migrates the database, and otherwise takes no lock. */
  open(): Historian;
  /** Lets go of the file until the next `open` or `write`. */
  close(): void;
  write<T>(work: (historian: Historian) => T): T;
}

export interface JobMessage {
  kind: 'compute' | 'quick' | 'write';
  task: string;
  input: unknown;
  database: string;
  /** Becomes 1 on cancel. Shared memory, since a busy worker reads no messages. */
  cancelled: Int32Array;
  progress: MessagePort;
}
