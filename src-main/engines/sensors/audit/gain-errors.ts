import type { Term } from '../../../../src-shared/sensors/sensor-file.ts';
import { subtract } from '../../numerics/filters.ts';
import { orthonormalBasis, residualFrom } from '../../numerics/orthonormal-basis.ts';
import { evenRuns } from '../../numerics/runs.ts';
import { centre, clamp, dot, sum } from '../../numerics/statistics.ts';
import { optimismOf } from '../training/error-model.ts';
import type { TrainingSet } from '../training/training-set.ts';

/** An input's gain by least squares, in the model's scale, with its standard error. */
export interface GainEstimate {
  gain: number;
  error: number;
}

/** An input's response, as shares of its terms that add up to 1. */
export type Response = { term: Term; share: number }[];

const BLOCKS = 10;
/** Of a column's energy. With less that is its own, its gain cannot be told from the others'. */
const LEAST_OWN = 1e-6;

/** Of the gain. No response has quite the shape that was fitted. */
const SHAPE_ERROR = 0.01;

/** Student's t at 95 % over the normal's, squared, nearly. */
const widening = (freedom: number): number => 1 + 2.7 / freedom;

/** Each value less `carry` times the one before: generalised least squares for an error that persists. */
const lessCarried = (values: Float64Array, carry: number): Float64Array =>
  centre(
    centre(values).map((value, k, all) =>
      k > 0 ? value - carry * all[k - 1] : value * Math.sqrt(1 - carry ** 2),
    ),
  );

/**
 * Regresses the lab values on each input's response. Each response's change with its timing is a column too, since
 * that was fitted as well. The error is the greater of the usual one and the one from blocks of time (Liang and Zeger, 1986).
 */
export function gainEstimates(
  set: TrainingSet,
  labs: number[],
  responses: Response[],
): (GainEstimate | null)[] {
  const columnOf = (response: Response, shift: number): Float64Array =>
    Float64Array.from(labs, (lab) =>
      response.reduce((total, { term: { input, first, last }, share }) => {
        const read = (by: number): number =>
          set.inputs[input].mean(set.steps[lab], Math.max(0, first + by), Math.max(0, last + by));
        return total + share * ([read(shift), read(0)].find(Number.isFinite) ?? set.about[input].mean);
      }, 0),
    );
  const gains = responses.map((response) => columnOf(response, 0));
  const timings = responses.flatMap((response) => {
    const shift = Math.ceil(Math.max(...response.map(({ term }) => term.last)) / 8);
    if (shift === 0) return [];
    const [earlier, later] = [-shift, shift].map((by) => columnOf(response, by));
    return [subtract(later, earlier)];
  });
  const columns = [...gains, ...(labs.length > 4 * (gains.length + timings.length) ? timings : [])];
  const measured = Float64Array.from(labs, (lab) => set.values[lab]);
  const freedom = labs.length - columns.length - 2;
  if (freedom < 3) return responses.map(() => null);

  const plain = residualFrom(orthonormalBasis(columns.map(centre)), centre(measured));
  const carry = clamp(dot(plain.subarray(1), plain) / dot(plain, plain) || 0, 0, 0.9);
  const [target, ...whitened] = [measured, ...columns].map((values) => lessCarried(values, carry));
  const residuals = residualFrom(orthonormalBasis(whitened), target);
  return gains.map((_, i) => {
    const own = residualFrom(orthonormalBasis(whitened.toSpliced(i, 1)), whitened[i]);
    const energy = dot(own, own);
    if (!(energy > LEAST_OWN * dot(whitened[i], whitened[i]))) return null;
    const scores = Float64Array.from(evenRuns(labs.length, BLOCKS), ({ from, to }) =>
      dot(own.subarray(from, to), residuals.subarray(from)),
    );
    const byBlocks = (sum(scores.map((score) => score ** 2)) * BLOCKS) / (BLOCKS - 1) / energy ** 2;
    const usual = dot(residuals, residuals) / freedom / energy;
    const gain = dot(own, target) / energy;
    const variance =
      optimismOf(responses.length, labs.length) *
      Math.max(usual * widening(freedom), byBlocks * widening(BLOCKS - 1));
    return { gain, error: Math.sqrt(variance + (SHAPE_ERROR * gain) ** 2) };
  });
}
