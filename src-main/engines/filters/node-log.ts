import { InputError } from '../../../src-shared/api/errors.ts';

const MOST_VALUES = 250e6;

/** A fixed number of values for each node, in one array that grows. */
export class NodeLog {
  values = new Float64Array(0);
  /** How many nodes have been appended. */
  count = 0;
  readonly #size: number;
  readonly #expectedNodes: number;

  /** Fresh memory costs more than a small filter's arithmetic, so it pays to know the length. */
  constructor(size: number, expectedNodes: number) {
    this.#size = size;
    this.#expectedNodes = expectedNodes;
  }

  append(node: Float64Array): void {
    const at = this.placeOf(this.count++);
    this.values.set(node, at);
  }

  /** Where a node's values start. It may replace `values`. */
  placeOf(node: number): number {
    const end = (node + 1) * this.#size;
    if (end > this.values.length) {
      if (end > MOST_VALUES)
        throw new InputError(
          `Smoothing needs too much memory after ${node} steps. Take a shorter stretch, or fewer particles.`,
        );
      const larger = new Float64Array(
        Math.min(MOST_VALUES, node < this.#expectedNodes ? this.#expectedNodes * this.#size : 2 * end),
      );
      larger.set(this.values);
      this.values = larger;
    }
    return end - this.#size;
  }
}
