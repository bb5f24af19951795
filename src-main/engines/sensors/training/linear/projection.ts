import { residualFrom } from '../../../numerics/orthonormal-basis.ts';
import { dot } from '../../../numerics/statistics.ts';

/** Of a sum of squares. Less than this is rounding. */
const NEGLIGIBLE = 1e-10;

/** A least-squares fit by Gram-Schmidt, which can tell what one more column would gain. */
export class Projection {
  /** The sum of the squared residuals. */
  readonly error: number;
  readonly #basis: Float64Array[] = [];
  readonly #residuals: Float64Array;

  constructor(target: Float64Array, columns: Float64Array[]) {
    for (const column of columns) {
      const own = residualFrom(this.#basis, column);
      const squares = dot(own, own);
      if (squares > NEGLIGIBLE * dot(column, column))
        this.#basis.push(own.map((value) => value / Math.sqrt(squares)));
    }
    this.#residuals = residualFrom(this.#basis, target);
    this.error = dot(this.#residuals, this.#residuals) + NEGLIGIBLE * dot(target, target);
  }

  gainOf(column: Float64Array): number {
    const squares = dot(column, column);
    const own = this.#basis.reduce((left, unit) => left - dot(column, unit) ** 2, squares);
    return own > NEGLIGIBLE * squares ? dot(column, this.#residuals) ** 2 / own : 0;
  }
}
