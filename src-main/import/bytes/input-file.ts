import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { EndsTooSoon, FileProblem } from '../file-problem.ts';
import { formatBytes, LIMITS } from '../limits.ts';

const BLOCK_BYTES = 1 << 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'the file does not exist (not found). Check its path.',
  ENOTDIR: 'the file does not exist (not found). Check its path.',
  EACCES: 'you have no permission to read the file.',
  EPERM: 'you have no permission to read the file.',
  EBUSY: 'another program has locked the file. Close it there and try again.',
};

function explained<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    throw new FileProblem(CAUSES[code] ?? `the file cannot be read (${code}).`);
  }
}

/** A file as it was when opened: bytes that are appended later are not read. */
export class InputFile {
  size: number;
  readonly descriptor: number;

  constructor(path: string) {
    const stats = explained(() => statSync(path));
    if (stats.isDirectory()) throw new FileProblem('this is a folder, not a file.');
    if (!stats.isFile())
      throw new FileProblem('this is not an ordinary file. Save the data to a file first.');
    if (stats.size === 0) throw new EndsTooSoon('the file is empty, so it holds no data.');
    if (stats.size > LIMITS.fileBytes) {
      throw new FileProblem(
        `the file is larger than the limit of ${formatBytes(LIMITS.fileBytes)}. Split it.`,
      );
    }
    this.descriptor = explained(() => openSync(path, 'r'));
    this.size = fstatSync(this.descriptor).size;
  }

  /** Leaves the bytes from `size` on unread. */
  endAt(size: number): void {
    this.size = size;
  }

  read(position: number, length: number): Buffer {
    return this.#readInto(Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - position))), position);
  }

  /** Each block is valid only until the next one is asked for. */
  *blocks(start = 0, end = this.size): Generator<Buffer, void> {
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(BLOCK_BYTES, end - start)));
    for (let position = start; position < end; position += buffer.length) {
      yield this.#readInto(buffer.subarray(0, end - position), position);
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }

  #readInto(buffer: Buffer, position: number): Buffer {
    for (let filled = 0; filled < buffer.length;) {
      const count = explained(() =>
        readSync(this.descriptor, buffer, filled, buffer.length - filled, position + filled),
      );
      if (count === 0) throw new FileProblem('the file became shorter while it was read. Try again.');
      filled += count;
    }
    return buffer;
  }
}
