import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { InputFile } from './bytes/input-file.ts';
import type { BlockState } from './series/block-reader.ts';
import type { Position } from './table/table.ts';

/** Where the reading of a growing file stopped. It survives JSON. */
export interface Bookmark extends Position {
  /** Tells whether the file still begins as it did, and is still read in the same way. */
  check: string;
  /** Of all the bytes before `offset`. */
  checksum: number;
  blocks: BlockState[];
}

export interface Growth {
  after: Bookmark | null;
  /** Read a last line that has no line end too. The bookmark stays before it, in case it is not finished. */
  takeLastLine: boolean;
  /** The file was saved anew, so any byte may have changed, or none. */
  isRewritten?: boolean;
}

/** Hashing only the two ends keeps the cost of a new batch from growing with the file. */
const CHECKED_BYTES = 64 * 1024;

/** A CRC, because it can be carried on from an earlier bookmark without reading the old bytes again. */
export function checksumOf(file: InputFile, offset: number, earlier?: Bookmark | null): number {
  let checksum = earlier?.checksum ?? 0;
  for (const block of file.blocks(earlier?.offset ?? 0, offset)) checksum = crc32(block, checksum);
  return checksum;
}

export function checkOf(file: InputFile, offset: number, reading: string): string {
  const length = Math.min(offset, CHECKED_BYTES);
  return createHash('sha256')
    .update(reading)
    .update(file.read(0, length))
    .update(file.read(offset - length, length))
    .digest('hex');
}
