import type { ScannedRow, ScannedRows } from '../table/row-scanner.ts';

/** Together the slots hold the rows that a reader takes between two batches of a table of 150 tags. */
const SLOTS = 16;
const SEGMENT_BYTES = 512 * 1024;
/** A segment of shorter cells than this fills its slot early, and the reader scans the rest. */
const BYTES_PER_CELL = 4;

/** The reader's segment follows the slots' own in the header. */
const READER = SLOTS;
const STOPPED = 2 ** 31 - 1;
const NO_SEGMENT = -1;
const NO_MORE_ROWS = -1;

/** Width, length and quoted line breaks, which the cells' starts follow. */
const ROW_FIELDS = 3;

export interface RingMemory {
  segmentBytes: number;
  /** The segment whose rows each slot holds, and then the one that the reader is in. */
  header: Int32Array;
  /** A row's numbers lie at the same index as its starts, which count from the segment's first byte. */
  slots: { rows: Int32Array; numbers: Float64Array }[];
}

/**
 * Shared memory in which a second thread leaves the rows of the segments that lie ahead of the reader. The reader takes
 * a row only if it starts just where its own next one does. So it does not matter if a segment begins within a row or
 * within quotes, or if the thread is late or dead: the reader never waits, and scans what it does not find.
 */
export class RowRing implements ScannedRows {
  readonly memory: RingMemory;
  readonly #row: ScannedRow = {
    width: 0,
    length: 0,
    quotedLineBreaks: 0,
    numbers: new Float64Array(0),
    starts: new Int32Array(0),
  };
  #segment = 0;
  #index = 0;

  constructor(segmentBytes = SEGMENT_BYTES) {
    const cells = Math.ceil(segmentBytes / BYTES_PER_CELL);
    const header = new Int32Array(new SharedArrayBuffer(4 * (SLOTS + 1))).fill(NO_SEGMENT, 0, SLOTS);
    const slots = Array.from({ length: SLOTS }, () => ({
      rows: new Int32Array(new SharedArrayBuffer(4 * cells)),
      numbers: new Float64Array(new SharedArrayBuffer(8 * cells)),
    }));
    this.memory = { segmentBytes, header, slots };
  }

  at(offset: number): ScannedRow | undefined {
    const { segmentBytes, header, slots } = this.memory;
    const segment = Math.floor(offset / segmentBytes);
    if (segment > this.#segment) this.#enter(segment);
    if (Atomics.load(header, segment % SLOTS) !== segment) return undefined;
    const { rows, numbers } = slots[segment % SLOTS];
    const start = offset - segment * segmentBytes;
    let index = this.#index;
    while (rows[index] !== NO_MORE_ROWS && rows[index + ROW_FIELDS] < start)
      index += ROW_FIELDS + rows[index] + 1;
    this.#index = index;
    const first = index + ROW_FIELDS;
    if (rows[index] === NO_MORE_ROWS || rows[first] !== start) return undefined;
    const row = this.#row;
    row.width = rows[index];
    row.length = rows[index + 1];
    row.quotedLineBreaks = rows[index + 2];
    row.numbers = numbers.subarray(first, first + row.width);
    row.starts = rows.subarray(first, first + row.width + 1);
    return row;
  }

  /** After this, no more slots are filled. */
  stop(): void {
    this.#enter(STOPPED);
  }

  #enter(segment: number): void {
    this.#segment = segment;
    this.#index = 0;
    Atomics.store(this.memory.header, READER, segment);
    Atomics.notify(this.memory.header, READER);
  }
}

/** The next segment to scan, from `earliest` on. Waits until the reader has left its slot. */
export function segmentToScan({ header }: RingMemory, earliest: number): number {
  for (;;) {
    const reader = Atomics.load(header, READER);
    // The reader would be through the next one first, and both would have scanned it.
    if (earliest <= reader + 1) return reader + 2;
    if (earliest < reader + SLOTS) return earliest;
    Atomics.wait(header, READER, reader);
  }
}

/** Takes rows for as long as `next` gives them and the slot has room, and then hands the slot to the reader. */
export function fillSlot(
  { header, slots }: RingMemory,
  segment: number,
  next: () => ScannedRow | undefined,
): void {
  const { rows, numbers } = slots[segment % SLOTS];
  let index = 0;
  for (let row = next(); row && index + ROW_FIELDS + row.width + 1 < rows.length; row = next()) {
    rows[index++] = row.width;
    rows[index++] = row.length;
    rows[index++] = row.quotedLineBreaks;
    numbers.set(row.numbers.subarray(0, row.width), index);
    rows.set(row.starts.subarray(0, row.width + 1), index);
    index += row.width + 1;
  }
  rows[index] = NO_MORE_ROWS;
  Atomics.store(header, segment % SLOTS, segment);
}
