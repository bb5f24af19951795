import { clamp, median } from '../../../numerics/statistics.ts';

export const WINDOW = 40;
const [FEWEST, LATEST] = [8, 10];
/** In standard errors. It is tested again every few rows, for years. */
const CRITICAL_Z = 6;
/** In deviations of the residual: a smaller offset is within what the meters were said to be good for. */
const MATTERING_OFFSET = 1;
/** The median's standard error over the mean's, and a deviation over the median absolute one, for Gaussian noise. */
const [MEDIAN_ERROR, DEVIATION_PER_MAD] = [1.2533, 1.4826];
const MOST_CORRELATION = 0.9;

export interface ResidualTest {
  /** The median over the least that counts: beyond 1, either way, the relation is broken. */
  offset: number;
  /** The typical size, in deviations. Near 0.7 for sound meters. */
  size: number;
}

/** By medians, so that spikes do not count. */
function offsetOf(values: number[]): number {
  const centre = median(values);
  const spread = DEVIATION_PER_MAD * median(values.map((value) => Math.abs(value - centre)));
  // Noise that wanders has a median by chance. Its steps are small beside its spread: von Neumann's ratio.
  const step = DEVIATION_PER_MAD * median(values.slice(1).map((value, i) => Math.abs(value - values[i])));
  const correlation = clamp(1 - (step / spread) ** 2 / 2 || 0, 0, MOST_CORRELATION);
  const error =
    MEDIAN_ERROR * Math.max(1, spread) * Math.sqrt((1 + correlation) / (1 - correlation) / values.length);
  return centre / Math.max(MATTERING_OFFSET, CRITICAL_Z * error);
}

/** The latest residuals of one parity relation, each over the deviation that the meters' stated noise gives it. */
export class ResidualWindow {
  time = -Infinity;
  #count = 0;
  readonly #values = new Float64Array(WINDOW);

  add(time: number, residual: number): void {
    this.time = time;
    this.#values[this.#count++ % WINDOW] = residual;
  }

  /** False where neither median can be large enough to matter. It is much quicker than the test. */
  get mayBeBroken(): boolean {
    const count = Math.min(this.#count, WINDOW);
    let [high, low] = [0, 0];
    for (let seen = 1; seen <= count; seen++) {
      const value = this.#values[(this.#count - seen) % WINDOW];
      if (value > MATTERING_OFFSET) high++;
      else if (value < -MATTERING_OFFSET) low++;
      if ((seen === LATEST || seen === count) && 2 * Math.max(high, low) >= seen) return true;
    }
    return false;
  }

  /** Null with too few. The latest are also tested alone, since a lab's window reaches back for weeks. */
  test(): ResidualTest | null {
    const count = Math.min(this.#count, WINDOW);
    if (count < FEWEST) return null;
    const values = Array.from({ length: count }, (_, i) => this.#values[(this.#count - count + i) % WINDOW]);
    const [whole, latest] = [offsetOf(values), offsetOf(values.slice(-LATEST))];
    return {
      offset: Math.abs(latest) > Math.abs(whole) ? latest : whole,
      size: median(values.map(Math.abs)),
    };
  }

  save(): number[] {
    return [this.time, this.#count, ...this.#values];
  }

  /** Takes its numbers off the front of `saved`. */
  restore(saved: number[]): void {
    [this.time, this.#count] = saved.splice(0, 2);
    this.#values.set(saved.splice(0, WINDOW));
  }
}
