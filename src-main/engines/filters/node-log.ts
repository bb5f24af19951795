import { InputError } from '../../../src-shared/errors.ts';

const MOST_VALUES = 250e6;

/** A fixed number of values for each node, in one array that grows. */
export class NodeLog {
  values = new Float64Array(0);
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  /** Where a node's values start. It may replace `values`. */
  placeOf(node: number): number {
    const end = (node + 1) * this.#size;
    if (end > this.values.length) {
      if (end > MOST_VALUES)
        throw new InputError(
          `Smoothing needs too much memory after ${node} steps. Take a shorter stretch, or fewer particles.`,
        );
      const larger = new Float64Array(Math.min(MOST_VALUES, 2 * end + 64 * this.#size));
      larger.set(this.values);
      this.values = larger;
    }
    return end - this.#size;
  }
}
