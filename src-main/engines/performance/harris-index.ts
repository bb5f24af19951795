const ORDER = 20;
const FEWEST_SAMPLES = 100;

interface Autoregression {
  /** Of the polynomial A in A(q) y = e, from its leading 1. */
  coefficients: number[];
  /** The variance of e over that of y. */
  unexplained: number;
}

/** Burg's method, which is always stable. A NaN spreads to each term that would span it, and those are skipped. */
function fitAutoregression(centred: Float64Array): Autoregression | null {
  const [forward, backward] = [centred.slice(), centred.slice()];
  let fit: Autoregression | null = null;
  for (let order = 1; order <= ORDER; order++) {
    let cross = 0;
    let power = 0;
    let count = 0;
    for (let k = order; k < forward.length; k++) {
      const product = forward[k] * backward[k - 1];
      if (Number.isNaN(product)) continue;
      cross += product;
      power += forward[k] * forward[k] + backward[k - 1] * backward[k - 1];
      count++;
    }
    if (count < FEWEST_SAMPLES || !(power > 0)) break;
    const reflection = (-2 * cross) / power;
    for (let k = forward.length - 1; k >= order; k--) {
      backward[k] = backward[k - 1] + reflection * forward[k];
      forward[k] += reflection * backward[k - 1];
    }
    const padded: number[] = [...(fit?.coefficients ?? [1]), 0];
    const unexplained: number = (fit?.unexplained ?? 1) * (1 - reflection ** 2);
    fit = { coefficients: padded.map((value, i) => value + reflection * padded[order - i]), unexplained };
  }
  return fit;
}

/**
 * Harris (1989): no controller can remove the first `delaySamples` terms of the error's impulse response, so
 * their share of the variance is the least there could be. `centred` has mean zero, and NaN where it is left out.
 */
export function harrisIndex(centred: Float64Array, delaySamples: number): number | null {
  const fit = delaySamples < centred.length / 2 ? fitAutoregression(centred) : null;
  if (!fit) return null;
  const response = [1];
  for (let k = 1; k < delaySamples; k++) {
    response.push(
      -fit.coefficients.reduce((sum, a, i) => (i > 0 && i <= k ? sum + a * response[k - i] : sum), 0),
    );
  }
  return Math.min(1, fit.unexplained * response.reduce((sum, term) => sum + term ** 2, 0));
}
