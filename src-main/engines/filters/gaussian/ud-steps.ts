import type { Algebra, Factored } from '../../matrices/algebra.ts';

// A belief is x = mean + L u, where the sources u are independent and have the variances D. No step forms a covariance
// and then takes a difference, so a variance of 1e12 can fall to 1e-12 in one measurement (Bierman, 1977).

/** The factors of A P A' + noise. */
export function predictedFactors<Matrix>(
  { times, added }: Algebra<Matrix>,
  { L, D }: Factored<Matrix>,
  A: Matrix,
  noise: Factored<Matrix>,
): Factored<Matrix> {
  return added(noise, times(A, L), D);
}

interface Measurement<Matrix> {
  H: Matrix;
  noise: Factored<Matrix>;
  /** A column for each case. The identity gives the gains. */
  innovation: Matrix;
}

export interface Correction<Matrix> extends Factored<Matrix> {
  /** What the mean gains. */
  shift: Matrix;
  /** For a smoother: the sources before it are `sourceShift + sourceSlope * (those after it)`. */
  sourceMap: [sourceShift: Matrix, sourceSlope: Matrix] | [];
  nis: Matrix;
  /** A row, whose product is the determinant of the innovation's covariance. */
  variances: Matrix;
}

/** Takes the outputs one at a time, once their noises have been made independent. */
export function correction<Matrix>(
  { identity, zeros, joined, part, transposed, plus, minus, times, gram, solved, updated }: Algebra<Matrix>,
  { n, m, cases, smooths }: { n: number; m: number; cases: number; smooths: boolean },
  prior: Factored<Matrix>,
  measurement: Measurement<Matrix>,
): Correction<Matrix> {
  const { noise } = measurement;
  const [H, innovation] = [measurement.H, measurement.innovation].map((each) => solved(noise.L, each));
  const ofStates = (a: Matrix, columns: number): Matrix => (smooths ? part(a, 0, 0, n, columns) : a);
  let belief = { L: smooths ? joined([[prior.L], [identity(n)]]) : prior.L, D: prior.D };
  let shift = zeros(smooths ? 2 * n : n, cases);
  const [errors, variances, precisions]: Matrix[][] = [[], [], []];
  for (let i = 0; i < m; i++) {
    const h = part(H, i, 0, 1, n);
    const error = minus(part(innovation, i, 0, 1, cases), times(h, ofStates(shift, cases)));
    const after = updated(belief, times(h, ofStates(belief.L, n)), part(noise.D, 0, i, 1, 1));
    shift = plus(shift, times(after.gain, error));
    belief = after;
    errors.push(transposed(error));
    variances.push(after.variance);
    precisions.push(after.precision);
  }
  return {
    L: ofStates(belief.L, n),
    D: belief.D,
    shift: ofStates(shift, cases),
    sourceMap: smooths ? [part(shift, n, 0, n, cases), part(belief.L, n, 0, n, n)] : [],
    nis: gram(joined([errors]), joined([precisions])),
    variances: joined([variances]),
  };
}
