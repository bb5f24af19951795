import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { RowScanner } from '../table/row-scanner.ts';
import type { HashRequest, ScanRequest } from './read-ahead.ts';
import { segmentToScan } from './row-ring.ts';
import { scanSegment } from './scan-segment.ts';

const HASH_BLOCK_BYTES = 256 * 1024;

function hash({ descriptor, size, prefix, digest, isDone }: HashRequest): void {
  const sha = createHash('sha256').update(prefix);
  const buffer = Buffer.allocUnsafe(HASH_BLOCK_BYTES);
  for (let position = 0; position < size;) {
    const count = readSync(descriptor, buffer, 0, Math.min(buffer.length, size - position), position);
    if (count === 0) return;
    sha.update(buffer.subarray(0, count));
    position += count;
  }
  digest.set(sha.digest());
  Atomics.store(isDone, 0, 1);
}

function scan({ descriptor, size, start, separator, mark, ring }: ScanRequest): void {
  const { segmentBytes } = ring;
  const scanner = new RowScanner(separator, mark);
  const buffer = Buffer.allocUnsafe(segmentBytes + 1);
  for (let segment = segmentToScan(ring, 0); ; segment = segmentToScan(ring, segment + 1)) {
    const position = start + segment * segmentBytes;
    if (position >= size) return;
    const end = readSync(descriptor, buffer, 0, Math.min(segmentBytes, size - position), position);
    scanSegment(ring, segment, scanner, buffer, end);
  }
}

parentPort?.on('message', (request: HashRequest | ScanRequest) =>
  'ring' in request ? scan(request) : hash(request),
);
