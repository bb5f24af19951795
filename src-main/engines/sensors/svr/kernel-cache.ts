import { paddedLength, type Workspace } from '../../simd/workspace.ts';
import { KernelRows } from './kernel-rows.ts';
import type { KernelPoints } from './kernel.ts';

/** 256 MB of single-precision values. */
const MOST_VALUES = 64e6;

const matrixSize = ({ count }: KernelPoints): number => count * paddedLength(count);

/** The kernel matrix among the active points. Rows are computed on demand, and the least recently used give way. */
export class KernelCache {
  private readonly all: KernelPoints;
  private readonly store: Float32Array;
  /** Every row of a small problem, at full length, so that none is computed twice. */
  private readonly whole: KernelCache | undefined;
  private active: Int32Array;
  private readonly source: KernelRows;
  private readonly passingRow: Float32Array;
  private rows: (Float32Array | undefined)[] = [];
  /** The point in each slot of the store, and when each point's row was last asked for. */
  private owners: number[] = [];
  private readonly lastUse: Float64Array;
  private uses = 0;

  /** At most, with the second cache of a small problem. */
  static bytesFor(all: KernelPoints): number {
    const besideStore = KernelRows.bytesFor(all) + 4 * paddedLength(all.count);
    return 4 * Math.min(2 * matrixSize(all), MOST_VALUES) + 2 * besideStore;
  }

  constructor(all: KernelPoints, workspace: Workspace, mostValues = MOST_VALUES) {
    const size = matrixSize(all);
    this.all = all;
    this.active = Int32Array.from({ length: all.count }, (_, i) => i);
    this.source = new KernelRows(all, workspace);
    this.passingRow = workspace.singles(paddedLength(all.count));
    this.store = workspace.singles(Math.min(size, mostValues));
    this.whole = size > 0 && 2 * size <= mostValues ? new KernelCache(all, workspace, size) : undefined;
    if (!this.whole) this.source.choose(this.active);
    this.lastUse = new Float64Array(all.count);
    this.rows = new Array(all.count).fill(undefined);
  }

  /** Forgets the rows, and serves those among `active` from now on. */
  focus(active: Int32Array): void {
    this.active = active;
    if (!this.whole) this.source.choose(active);
    this.rows = new Array(active.length).fill(undefined);
    this.owners = [];
  }

  /** Keeps the active points at the rising positions `kept`, with what is known of their rows. */
  narrow(kept: Int32Array): void {
    const { rows, owners, active, lastUse } = this;
    const positions = new Int32Array(active.length).fill(-1);
    kept.forEach((old, position) => (positions[old] = position));
    this.focus(kept.map((old) => active[old]));
    if (this.whole) return;
    kept.forEach((old, position) => (lastUse[position] = lastUse[old]));
    // In the order of their slots, rows only move down the store, so none is overwritten before it is read.
    for (const owner of owners) {
      const row = rows[owner];
      if (row && positions[owner] >= 0) gather(row, kept, this.claim(positions[owner]));
    }
  }

  /** The row of the active point at `position`. It is padded, and stays valid through the next call. */
  row(position: number): Float32Array {
    this.lastUse[position] = ++this.uses;
    return this.rows[position] ?? this.compute(position);
  }

  /** Subtracts from the residuals of the rows `others` what the `changes` in all coefficients add to the fit. */
  subtract(changes: Float64Array, others: Int32Array, residuals: Float64Array, onWork: () => void): void {
    const { whole, source, passingRow } = this;
    if (!whole) source.choose(others);
    for (let i = 0; i < changes.length; i++) {
      const change = changes[i];
      if (change === 0) continue;
      if (!whole) {
        source.write(i, passingRow);
        for (let k = 0; k < others.length; k++) residuals[others[k]] -= change * passingRow[k];
        if (i % 100 === 0) onWork();
      } else {
        const row = whole.row(i);
        for (let k = 0; k < others.length; k++) residuals[others[k]] -= change * row[others[k]];
      }
    }
    if (!whole) source.choose(this.active);
  }

  private compute(position: number): Float32Array {
    const { whole, source, active } = this;
    if (whole && active.length === this.all.count) return (this.rows[position] = whole.row(position));
    const row = this.claim(position);
    if (whole) gather(whole.row(active[position]), active, row);
    else source.write(active[position], row);
    return row;
  }

  private claim(position: number): Float32Array {
    const { owners, rows, lastUse } = this;
    const length = paddedLength(this.active.length);
    let slot = owners.length;
    if ((slot + 1) * length > this.store.length) {
      slot = 0;
      for (let k = 1; k < owners.length; k++) if (lastUse[owners[k]] < lastUse[owners[slot]]) slot = k;
      rows[owners[slot]] = undefined;
    }
    owners[slot] = position;
    return (rows[position] = this.store.subarray(slot * length, (slot + 1) * length));
  }
}

function gather(from: Float32Array, indexes: Int32Array, to: Float32Array): void {
  for (let k = 0; k < indexes.length; k++) to[k] = from[indexes[k]];
}
