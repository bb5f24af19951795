/** A power of two, so that a step's width is exact. */
export const DECAY_STEPS = 64;
/** From here on, exp(-x) is lost in the rounding of 1, and counts as 0. */
export const DECAY_RANGE = 40;
export const DECAYS = Float64Array.from({ length: DECAY_STEPS * DECAY_RANGE + 1 }, (_, k) =>
  k < DECAY_STEPS * DECAY_RANGE ? Math.exp(-k / DECAY_STEPS) : 0,
);

/** exp(-x) to 12 digits, from a table and a short series, which is quicker than Math.exp. Only rounding makes x negative. */
export function decay(x: number): number {
  if (x < 0) return 1;
  if (x > DECAY_RANGE) return 0;
  const k = (x * DECAY_STEPS + 0.5) | 0;
  const rest = k / DECAY_STEPS - x;
  return DECAYS[k] * (1 + rest + rest * rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24))));
}
