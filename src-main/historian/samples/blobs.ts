import { crc32 } from 'node:zlib';
import type { Samples, TimeRange } from '../../../src-shared/series/tags.ts';
import { storageError } from '../storage-errors.ts';
import { outlineOf } from './outline.ts';
import { packValues, unpackValues } from './packing.ts';

// Blobs are little-endian, as every platform that Electron runs on is.

export function toBlob(array: Float64Array | Uint32Array): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

/** A typed array cannot start at an odd offset, so such a blob is copied. */
const aligned = (blob: Uint8Array): Uint8Array => (blob.byteOffset % 8 === 0 ? blob : new Uint8Array(blob));

export function toFloats(blob: Uint8Array): Float64Array {
  const { buffer, byteOffset, length } = aligned(blob);
  return new Float64Array(buffer, byteOffset, length / 8);
}

/** A wide export's tags share their times, and bytes are compared ten times as fast as steps are. */
let lastEvenTimes = Buffer.alloc(0);

/** `null` for evenly spaced times, which their range and count give back. */
function encodeTimes(times: Float64Array): Buffer | null {
  const blob = toBlob(times);
  if (blob.equals(lastEvenTimes)) return null;
  const step = times[1] - times[0];
  for (let i = 2; i < times.length; i++) if (times[i] - times[i - 1] !== step) return blob;
  lastEvenTimes = Buffer.from(blob);
  return null;
}

export interface SampleBlobs {
  times: Uint8Array | null;
  vals: Uint8Array;
  checksum: number;
}

const checksumOf = (times: Uint8Array | null, vals: Uint8Array): number =>
  crc32(vals, times ? crc32(times) : 0);

export function encodeSamples(samples: Samples, outline = outlineOf(samples)): SampleBlobs {
  const times = encodeTimes(samples.times);
  const vals = packValues(samples.values, outline);
  return { times, vals, checksum: checksumOf(times, vals) };
}

export function decodeSamples({ from, to }: TimeRange, blobs: SampleBlobs): Samples {
  if (checksumOf(blobs.times, blobs.vals) !== blobs.checksum) {
    throw storageError('SQLITE_CORRUPT', 'Stored samples do not match their checksum.');
  }
  const values = unpackValues(aligned(blobs.vals));
  if (blobs.times) return { times: toFloats(blobs.times), values };
  const times = new Float64Array(values.length);
  const step = (to - from) / Math.max(1, values.length - 1);
  for (let i = 0; i < times.length; i++) times[i] = from + i * step;
  return { times, values };
}

export function encodeSources(sources: Uint32Array): Buffer {
  const isOneRun = sources.length > 1 && toBlob(sources.subarray(1)).equals(toBlob(sources.subarray(0, -1)));
  if (isOneRun) return toBlob(Uint32Array.of(sources[0], sources.length));
  const runs: number[] = [];
  for (let start = 0, end = 0; start < sources.length; start = end) {
    while (end < sources.length && sources[end] === sources[start]) end++;
    runs.push(sources[start], end - start);
  }
  return toBlob(Uint32Array.from(runs));
}

export function decodeSources(blob: Uint8Array, count: number): Uint32Array {
  const { buffer, byteOffset, length } = aligned(blob);
  const runs = new Uint32Array(buffer, byteOffset, length / 4);
  const sources = new Uint32Array(count);
  for (let run = 0, start = 0; run < runs.length; start += runs[run + 1], run += 2) {
    sources.fill(runs[run], start, start + runs[run + 1]);
  }
  return sources;
}
