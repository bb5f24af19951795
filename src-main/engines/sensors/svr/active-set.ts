import type { KernelCache } from './kernel-cache.ts';

/** Stands in for the curvature along a pair where the kernel gives none (Fan, Chen and Lin 2005). */
const LEAST_CURVATURE = 1e-12;

/** The dual problem, with one coefficient a row: the thesis's alpha less alpha*, between -cost and cost. */
export interface Dual {
  cost: number;
  epsilon: number;
  coefficients: Float64Array;
  /** Target less fit, without the intercept. */
  residuals: Float64Array;
  diagonal: Float64Array;
}

/**
 * The rows that SMO is still working on, packed together. Raising a coefficient gains its residual plus `riseShift`
 * per unit, and lowering one loses its residual plus `fallShift`. At the optimum no gain exceeds any loss.
 */
export class ActiveSet {
  readonly rows: Int32Array;
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  bestGain = -Infinity;
  leastLoss = Infinity;
  private readonly diagonal: Float64Array;
  private readonly riseShift: Float64Array;
  private readonly fallShift: Float64Array;
  private readonly dual: Dual;
  private riser = 0;

  constructor(dual: Dual, rows: Int32Array) {
    const pack = (values: Float64Array): Float64Array => {
      const packed = new Float64Array(rows.length);
      for (let k = 0; k < rows.length; k++) packed[k] = values[rows[k]];
      return packed;
    };
    this.dual = dual;
    this.rows = rows;
    this.coefficients = pack(dual.coefficients);
    this.residuals = pack(dual.residuals);
    this.diagonal = pack(dual.diagonal);
    this.riseShift = new Float64Array(rows.length);
    this.fallShift = new Float64Array(rows.length);
    for (let k = 0; k < rows.length; k++) this.place(k, this.coefficients[k]);
    this.survey();
  }

  get gap(): number {
    return this.bestGain - this.leastLoss;
  }

  /** Writes the coefficients and residuals back into the whole problem. */
  unpack(): void {
    const { rows, dual } = this;
    for (let k = 0; k < rows.length; k++) {
      dual.coefficients[rows[k]] = this.coefficients[k];
      dual.residuals[rows[k]] = this.residuals[k];
    }
  }

  /** The positions of the rows that could be in a pair that gains, were the gap wider by `margin` on each side. */
  contenders(margin: number): Int32Array {
    const { residuals, riseShift, fallShift } = this;
    const kept = new Int32Array(residuals.length);
    let count = 0;
    for (let k = 0; k < residuals.length; k++)
      if (residuals[k] + riseShift[k] >= this.leastLoss - margin) kept[count++] = k;
      else if (residuals[k] + fallShift[k] <= this.bestGain + margin) kept[count++] = k;
    return kept.subarray(0, count);
  }

  /** One step of SMO: raises the coefficient that gains most, and lowers its best partner by as much. */
  step(cache: KernelCache): void {
    const { coefficients, diagonal, riser } = this;
    const { cost } = this.dual;
    const riserRow = cache.row(riser);
    const faller = this.partner(riserRow);
    const fallerRow = cache.row(faller);
    const gain = this.bestGain - this.residuals[faller] - this.fallShift[faller];
    const curvature = Math.max(diagonal[riser] + diagonal[faller] - 2 * riserRow[faller], LEAST_CURVATURE);
    // The slope changes where a coefficient crosses zero, so a step ends there.
    const ceiling = coefficients[riser] < 0 ? 0 : cost;
    const floor = coefficients[faller] > 0 ? 0 : -cost;
    const headroom = ceiling - coefficients[riser];
    const legroom = coefficients[faller] - floor;
    const move = Math.min(gain / curvature, headroom, legroom);
    this.place(riser, move === headroom ? ceiling : coefficients[riser] + move);
    this.place(faller, move === legroom ? floor : coefficients[faller] - move);
    this.shift(move, riserRow, fallerRow);
  }

  /** The row that lowers the objective most with the riser, to second order. */
  private partner(riserRow: Float32Array): number {
    const { residuals, fallShift, diagonal, bestGain } = this;
    const own = diagonal[this.riser];
    let best = 0;
    let partner = 0;
    for (let k = 0; k < residuals.length; k++) {
      const gain = bestGain - (residuals[k] + fallShift[k]);
      let curvature = own + diagonal[k] - 2 * riserRow[k];
      if (curvature < LEAST_CURVATURE) curvature = LEAST_CURVATURE;
      // The square keeps its sign, which spares a branch that the processor could not predict.
      const square = gain * Math.abs(gain);
      if (square > best * curvature) {
        best = square / curvature;
        partner = k;
      }
    }
    return partner;
  }

  private shift(move: number, riserRow: Float32Array, fallerRow: Float32Array): void {
    const { residuals, riseShift, fallShift } = this;
    let bestGain = -Infinity;
    let leastLoss = Infinity;
    let riser = 0;
    for (let k = 0; k < residuals.length; k++) {
      const residual = residuals[k] - move * (riserRow[k] - fallerRow[k]);
      residuals[k] = residual;
      if (residual + riseShift[k] > bestGain) {
        bestGain = residual + riseShift[k];
        riser = k;
      }
      if (residual + fallShift[k] < leastLoss) leastLoss = residual + fallShift[k];
    }
    this.bestGain = bestGain;
    this.leastLoss = leastLoss;
    this.riser = riser;
  }

  private survey(): void {
    const none = new Float32Array(this.rows.length);
    this.shift(0, none, none);
  }

  private place(k: number, coefficient: number): void {
    const { cost, epsilon } = this.dual;
    this.coefficients[k] = coefficient;
    this.riseShift[k] = coefficient >= cost ? -Infinity : coefficient < 0 ? epsilon : -epsilon;
    this.fallShift[k] = coefficient <= -cost ? Infinity : coefficient > 0 ? -epsilon : epsilon;
  }
}
