import { dot, standardDeviation } from '../../numerics/statistics.ts';
import { notApplicable, type TestOutcome } from './outcome.ts';

const SINE_BELOW = 0.4;
const TRIANGLE_ABOVE = 0.6;
const FEWEST_HALF_CYCLES = 4;
const FEWEST_POINTS = 4;
const APEXES = Array.from({ length: 19 }, (_, i) => (i + 1) / 20);

/** A crossing counts once the signal has gone clearly to the other side, so that noise adds none. */
function zeroCrossings(values: Float64Array): number[] {
  const margin = 0.3 * standardDeviation(values);
  const crossings: number[] = [];
  let [side, latest] = [0, 0];
  for (let k = 1; k < values.length; k++) {
    if (values[k] > 0 !== values[k - 1] > 0) latest = k - values[k] / (values[k] - values[k - 1]);
    if (Math.abs(values[k]) < margin || Math.sign(values[k]) === side) continue;
    if (side !== 0) crossings.push(latest);
    side = Math.sign(values[k]);
  }
  return crossings;
}

/** The squared error that is left by the best multiple of `shape`. */
function misfit(values: Float64Array, shape: Float64Array): number {
  return Math.max(0, dot(values, values) - dot(values, shape) ** 2 / dot(shape, shape));
}

/**
 * He, Wang, Pottmann and Qin (2007): a sticky valve makes a square wave, and the first integrator after it a
 * triangle. Each half cycle of that integrator's output, with a mean of zero, is fitted with both shapes.
 */
export function curveFittingTest(values: Float64Array, signalName: string): TestOutcome {
  const crossings = zeroCrossings(values);
  let [sineError, triangleError, fitted] = [0, 0, 0];
  for (let i = 1; i < crossings.length; i++) {
    const [from, to] = [crossings[i - 1], crossings[i]];
    const half = values.subarray(Math.ceil(from), Math.ceil(to));
    if (half.length < FEWEST_POINTS) continue;
    const along = half.map((_, k) => (Math.ceil(from) + k - from) / (to - from));
    const triangle = (apex: number): Float64Array =>
      along.map((x) => Math.min(x / apex, (1 - x) / (1 - apex)));
    sineError += misfit(
      half,
      along.map((x) => Math.sin(Math.PI * x)),
    );
    triangleError += Math.min(...APEXES.map((apex) => misfit(half, triangle(apex))));
    fitted++;
  }
  if (fitted < FEWEST_HALF_CYCLES)
    return notApplicable(`${signalName} has too few clear half cycles to fit.`);
  const index = sineError / (sineError + triangleError);
  return {
    answer: index >= TRIANGLE_ABOVE ? 'yes' : index <= SINE_BELOW ? 'no' : 'unknown',
    detail: `The stiction index of ${signalName} is ${index.toFixed(2)}. Above ${TRIANGLE_ABOVE} it is a triangle, which means stiction; below ${SINE_BELOW} a sine.`,
  };
}
