import { InputError } from '../../../src-shared/errors.ts';
import { ROUTINES_BINARY } from './routines-binary.ts';

/** The `byteOffset` of a workspace's array of that type. */
type Doubles = number;
type Singles = number;
type Integers = number;

/** routines.wat says what each does. */
export interface Routines {
  weightedSum(total: Doubles, rows: Doubles, weights: Doubles, count: number, length: number): void;
  rbfRow(
    row: Singles,
    products: Doubles,
    squares: Doubles,
    length: number,
    square: number,
    gamma: number,
    decays: Doubles,
    steps: number,
    range: number,
  ): void;
  smoPass(
    residuals: Doubles,
    riseShift: Doubles,
    fallShift: Doubles,
    length: number,
    move: number,
    riserRow: Singles,
    fallerRow: Singles,
    limit: number,
    shortlist: Integers,
  ): [bestGain: number, riser: number, listed: number];
}

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** TypeScript declares this only together with the DOM. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Routines };
};

const PAGE_BYTES = 65_536;
/** Addresses have 32 bits. */
const MOST_BYTES = 2 ** 32 - PAGE_BYTES;
/** Arrays start on a cache line. */
const ALIGNMENT = 64;

/** The routines take two values at a time, so they need a length that is even. */
export const paddedLength = (length: number): number => length + (length % 2);

/** Arrays that the routines can reach. They start with whatever an earlier use left there. */
export class Workspace {
  readonly routines: Routines;
  readonly #memory = new WebAssembly.Memory({ initial: 0 });
  #used = 0;

  private constructor() {
    const module = new WebAssembly.Module(ROUTINES_BINARY);
    this.routines = new WebAssembly.Instance(module, { workspace: { memory: this.#memory } }).exports;
  }

  /**
   * Each WebAssembly memory reserves gigabytes of addresses, so a thread uses one again and again. It cannot shrink,
   * so it is held weakly, and is collected once the thread's task has ended.
   */
  static #spare: WeakRef<Workspace> | undefined;

  /** Lends room for arrays of `bytes` in all. None of them may outlive `work`. */
  static use<Result>(bytes: number, work: (workspace: Workspace) => Result): Result {
    const workspace = Workspace.#spare?.deref() ?? new Workspace();
    Workspace.#spare = undefined;
    try {
      workspace.#clear(bytes);
      return work(workspace);
    } finally {
      Workspace.#spare = new WeakRef(workspace);
    }
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.#memory.buffer, this.#take(8 * length), length);
  }

  singles(length: number): Float32Array {
    return new Float32Array(this.#memory.buffer, this.#take(4 * length), length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.#memory.buffer, this.#take(4 * length), length);
  }

  /** Growing would detach the arrays, so it is done before there are any. The extra page is for their alignment. */
  #clear(bytes: number): void {
    if (bytes > MOST_BYTES)
      throw new InputError('This calculation needs more than 4 GB at once. Make it smaller.');
    const missing = bytes + PAGE_BYTES - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.#used = 0;
  }

  #take(bytes: number): number {
    const start = this.#used;
    this.#used += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    return start;
  }
}
