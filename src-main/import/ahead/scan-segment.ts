import { attempt, FileProblem } from '../file-problem.ts';
import type { RowScanner, ScannedRow } from '../table/row-scanner.ts';
import { fillSlot, type RingMemory } from './row-ring.ts';

/** Leaves in the ring the rows that end within the segment, whose bytes fill the buffer up to `end`. */
export function scanSegment(
  ring: RingMemory,
  segment: number,
  scanner: RowScanner,
  buffer: Buffer,
  end: number,
): void {
  scanner.load(buffer, end, false);
  let position = 0;
  fillSlot(ring, segment, (): ScannedRow | undefined => {
    // If it is a problem and not a false start, the reader will meet it, and knows its line.
    const isWhole = attempt(() => scanner.scan(position, 0));
    if (isWhole instanceof FileProblem || !isWhole) return undefined;
    position += scanner.length;
    return scanner;
  });
}
