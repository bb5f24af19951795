export const TOLERANCE = 1e-6;

/**
 * One try at a step. The vector holds the state; then, if they are wanted, its Jacobian by the starting state and
 * the noise gathered so far. Numbers pass through fields and arrays, because V8 allocates those that are arguments.
 */
export interface Stepper {
  /** The error falls as the step to this power. */
  readonly errorOrder: number;
  /** Reads `trial[STEP]`. Sets `trial[ERROR]`, as a share of what is allowed; NaN if the step failed. */
  attempt(from: Float64Array, to: Float64Array, trial: Float64Array): void;
}

export const ERROR = 0;
export const STEP = 1;

/** The largest error as a share of what is allowed. Below its floor, an entry's error counts as absolute. */
export function weighErrors(
  errors: Float64Array,
  from: Float64Array,
  to: Float64Array,
  floors: Float64Array,
  trial: Float64Array,
): void {
  let worst = 0;
  for (let i = 0; i < errors.length; i++) {
    const share = Math.abs(errors[i]) / (Math.max(Math.abs(from[i]), Math.abs(to[i])) + floors[i]);
    // The second term is NaN after an overflow.
    worst = Math.max(worst, share + 0 * to[i]);
  }
  trial[ERROR] = worst / TOLERANCE;
}
