import { appendFile, open, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { askShare } from '../../../runtime/files/share-access.ts';

const BLOCK_BYTES = 1 << 20;

/** How much of each end of the copy must still match. Comparing it all would cost more with every batch. */
const COMPARED_BYTES = 1 << 18;

/** `first`: there was no copy to compare with. `extended`: nothing changed, except at the end. */
export type Change = 'first' | 'extended' | 'rewritten';

/** Shorter than asked for at the file's end. The file is not held open, so its writer may rename it. */
async function readPart(path: string, position: number, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/**
 * A watched file's copy on this computer. The importer reads the copy, since it reads with the database
 * locked, and a share that hung then would stop every write.
 */
export class LocalCopy {
  readonly path: string;
  readonly #original: string;
  #size = 0;
  /** The original has been seen to grow, so it is likely to grow again. */
  hasGrown = false;

  constructor(original: string, path: string) {
    this.#original = original;
    this.path = path;
  }

  /** Copies no more than what was added, where it can. */
  async update(size: number, signal: AbortSignal): Promise<Change> {
    const change = await this.#changeTo(size);
    this.hasGrown ||= change === 'extended' && size > this.#size;
    let copied = change === 'extended' ? this.#size : 0;
    // Until it is whole again, the copy is good for no comparison.
    this.#size = 0;
    if (copied === 0) await writeFile(this.path, '');
    while (copied < size) {
      signal.throwIfAborted();
      const block = await this.#readOriginal(copied, Math.min(BLOCK_BYTES, size - copied));
      if (block.length === 0) break;
      await appendFile(this.path, block);
      copied += block.length;
    }
    this.#size = copied;
    return change;
  }

  async discard(): Promise<void> {
    this.#size = 0;
    await rm(this.path, { force: true });
  }

  async #changeTo(size: number): Promise<Change> {
    if (this.#size === 0) return 'first';
    if (size < this.#size) return 'rewritten';
    const length = Math.min(COMPARED_BYTES, this.#size);
    for (const position of new Set([0, this.#size - length])) {
      // The system may have cleared its temporary files.
      const copied = await readPart(this.path, position, length).catch(() => null);
      if (!copied) return 'first';
      if (!copied.equals(await this.#readOriginal(position, length))) return 'rewritten';
    }
    return 'extended';
  }

  #readOriginal(position: number, length: number): Promise<Buffer> {
    return askShare(dirname(this.#original), () => readPart(this.#original, position, length));
  }
}
