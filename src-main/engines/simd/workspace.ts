import { InputError } from '../../../src-shared/api/errors.ts';
import { ROUTINES_BINARY } from './routines-binary.ts';

/** The `byteOffset` of a workspace's array of that type. */
type Doubles = number;
type Singles = number;
type Integers = number;

/** routines.wat says what each does. */
export interface Routines {
  slidingDots(
    products: Doubles,
    count: number,
    weights: Doubles,
    length: number,
    signal: Doubles,
    hop: number,
  ): void;
  nearEdge(
    nearest: Doubles,
    x: Doubles,
    y: Doubles,
    length: number,
    fromX: number,
    fromY: number,
    runX: number,
    runY: number,
    inverseSquare: number,
  ): void;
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

let compiled: object | undefined;

/** Arrays that the routines can reach. They start with whatever an earlier use left there. */
export class Workspace {
  readonly routines: Routines;
  readonly #buffer: ArrayBuffer;
  #used = 0;

  /** The memory never grows. That would detach its buffer, after which V8 checks every typed array in the thread. */
  private constructor(bytes: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    compiled ??= new WebAssembly.Module(ROUTINES_BINARY);
    this.routines = new WebAssembly.Instance(compiled, { workspace: { memory } }).exports;
    this.#buffer = memory.buffer;
  }

  /**
   * Each WebAssembly memory reserves gigabytes of addresses, so a thread uses one for as long as it is large enough.
   * It is held weakly, and can be collected once the thread's task has ended.
   */
  static #spare: WeakRef<Workspace> | undefined;

  /** Lends room for arrays of `bytes` in all. None of them may outlive `work`. */
  static use<Result>(bytes: number, work: (workspace: Workspace) => Result): Result {
    if (bytes > MOST_BYTES)
      throw new InputError('This calculation needs more than 4 GB at once. Make it smaller.');
    // The extra page is for the arrays' alignment.
    const needed = bytes + PAGE_BYTES;
    const spare = Workspace.#spare?.deref();
    const workspace = spare && spare.#buffer.byteLength >= needed ? spare : new Workspace(needed);
    Workspace.#spare = undefined;
    workspace.#used = 0;
    try {
      return work(workspace);
    } finally {
      Workspace.#spare = new WeakRef(workspace);
    }
  }

  /** A memory of its own, for arrays that must last. Take few: see `#spare`. */
  static lasting(bytes: number): Workspace {
    return new Workspace(bytes + PAGE_BYTES);
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.#buffer, this.#take(8 * length), length);
  }

  /** With room for `length` values, if that is more. */
  copyOf(values: ArrayLike<number>, length = values.length): Float64Array {
    const copy = this.doubles(length);
    copy.set(values);
    return copy;
  }

  singles(length: number): Float32Array {
    return new Float32Array(this.#buffer, this.#take(4 * length), length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.#buffer, this.#take(4 * length), length);
  }

  #take(bytes: number): number {
    const start = this.#used;
    this.#used += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    return start;
  }
}
