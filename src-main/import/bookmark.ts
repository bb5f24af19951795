import { createHash } from 'node:crypto';
import type { InputFile } from './bytes/input-file.ts';
import type { BlockState } from './series/block-reader.ts';
import type { Position } from './table/table.ts';

/** Where the reading of a growing file stopped. It survives JSON. */
export interface Bookmark extends Position {
  /** Tells whether the file still begins as it did, and is still read in the same way. */
  check: string;
  blocks: BlockState[];
}

export interface Growth {
  after: Bookmark | null;
  /** Read a last line that has no line end too. The bookmark stays before it, in case it is not finished. */
  takeLastLine: boolean;
}

/** Hashing only the two ends keeps the cost of a new batch from growing with the file. */
const CHECKED_BYTES = 64 * 1024;

export function checkOf(file: InputFile, offset: number, reading: string): string {
  const length = Math.min(offset, CHECKED_BYTES);
  return createHash('sha256')
    .update(reading)
    .update(file.read(0, length))
    .update(file.read(offset - length, length))
    .digest('hex');
}
