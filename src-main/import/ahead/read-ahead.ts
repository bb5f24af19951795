import { Worker } from 'node:worker_threads';
import type { InputFile } from '../bytes/input-file.ts';
import type { DecimalMark } from '../cells/number.ts';
import type { ScannedRows } from '../table/row-scanner.ts';
import { RowRing, type RingMemory } from './row-ring.ts';

const DIGEST_BYTES = 32;

/** Threads share their open files, so both read the same one even if its path is given to another. */
type OpenFile = Pick<InputFile, 'descriptor' | 'size'>;

export interface HashRequest extends OpenFile {
  prefix: string;
  digest: Uint8Array;
  isDone: Int32Array;
}

export interface ScanRequest extends OpenFile {
  start: number;
  separator: string;
  mark: DecimalMark | null;
  ring: RingMemory;
}

/** A second thread that hashes and scans a file for its reader. It only saves time: the reader does whatever it has not. */
export class ReadAhead {
  readonly #thread: Worker;
  readonly #segmentBytes: number | undefined;
  #ring: RowRing | undefined;

  /** `script` is `worker.ts`, or what the build makes of it. */
  constructor(script: string, segmentBytes?: number) {
    this.#segmentBytes = segmentBytes;
    this.#thread = new Worker(script, { resourceLimits: { maxYoungGenerationSizeMb: 2 } });
    // If the file is at fault, the reader finds that out itself.
    this.#thread.on('error', () => undefined);
  }

  /** Returns a way to ask for the SHA-256 of the prefix and the file, in hexadecimal. */
  hash({ descriptor, size }: OpenFile, prefix: string): () => string | undefined {
    const digest = new Uint8Array(new SharedArrayBuffer(DIGEST_BYTES));
    const isDone = new Int32Array(new SharedArrayBuffer(4));
    this.#ask({ descriptor, size, prefix, digest, isDone });
    return () => (Atomics.load(isDone, 0) ? Buffer.from(digest).toString('hex') : undefined);
  }

  /** The file must be UTF-8. */
  scan(
    { descriptor, size }: OpenFile,
    start: number,
    separator: string,
    mark: DecimalMark | null,
  ): ScannedRows {
    const ring = new RowRing(this.#segmentBytes);
    this.#ask({ descriptor, size, start, separator, mark, ring: ring.memory });
    return (this.#ring = ring);
  }

  async close(): Promise<void> {
    await this.#thread.terminate();
  }

  /** A reading that starts again leaves the thread waiting on its last scan. */
  #ask(request: HashRequest | ScanRequest): void {
    this.#ring?.stop();
    this.#thread.postMessage(request);
  }
}
