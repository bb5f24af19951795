const TWO_TO_32 = 2 ** 32;

/** The finaliser of MurmurHash3: each bit of the result depends on every bit given. */
function stir(value: number): number {
  const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/**
 * Random numbers for hot loops, by Doty-Humphrey's sfc32. Unlike `createRandom`, it can start again at any key for
 * next to nothing, so a filter's draws at a row need not depend on how it came there.
 */
export class RandomStream {
  readonly #seed: number;
  readonly #state = new Int32Array(4);
  #spare = NaN;

  constructor(seed: number) {
    this.#seed = seed;
    this.startAt(0);
  }

  /** `key` is a whole number, such as a time. */
  startAt(key: number): void {
    const state = this.#state;
    state[0] = stir(this.#seed | 0);
    state[1] = stir(key | 0);
    state[2] = stir(Math.floor(key / TWO_TO_32) | 0);
    state[3] = 1;
    for (let k = 0; k < 15; k++) this.uniform();
    this.#spare = NaN;
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    const state = this.#state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return (result + 0.5) / TWO_TO_32 + 0.5;
  }

  /** By Marsaglia's polar method, which gives two at a time. */
  normal(): number {
    const spare = this.#spare;
    this.#spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spare = y * scale;
      return x * scale;
    }
  }
}
