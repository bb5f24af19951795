import { cholesky, solveFactored } from '../../numerics/cholesky.ts';
import { dot } from '../../numerics/statistics.ts';

/** Linear and causal, from a state of zero. It turns noise and a wandering load into white noise. */
export type NoiseFilter = (values: Float64Array) => Float64Array;

const LAG_RATIO = 2.2;
/** Of the longest series. Its slower parts are too few to learn from. */
const LONGEST_MEMORY = 0.1;

const changesOf = (values: Float64Array): Float64Array =>
  values.map((value, k) => value - (k > 0 ? values[k - 1] : 0));

/** The past of the changes through a chain of ever slower lags, which spans short and long memories with few terms. */
function pastOf(changes: Float64Array, poles: number[]): Float64Array[] {
  let last = new Float64Array(changes.length);
  last.set(changes.subarray(0, -1), 1);
  return poles.map((pole) => {
    const next = new Float64Array(last.length);
    for (let k = 0, state = 0; k < last.length; k++) next[k] = state = last[k] + pole * (state - last[k]);
    return (last = next);
  });
}

/** The error of the best prediction of each series' next change from its past ones. */
export function fitNoiseFilter(series: Float64Array[]): NoiseFilter {
  const longest = LONGEST_MEMORY * Math.max(...series.map(({ length }) => length));
  const poles = [0];
  for (let lag = 0.7; lag <= longest; lag *= LAG_RATIO) poles.push(Math.exp(-1 / lag));
  const size = poles.length;
  const [normal, weights] = [new Float64Array(size * size), new Float64Array(size)];
  for (const values of series) {
    const changes = changesOf(values).fill(0, 0, 1);
    const past = pastOf(changes, poles);
    past.forEach((column, i) => {
      weights[i] += dot(column, changes);
      for (let j = 0; j <= i; j++) normal[i * size + j] += dot(column, past[j]);
    });
  }
  cholesky(normal, size, normal);
  solveFactored(normal, size, weights);
  return (values) => {
    const errors = new Float64Array(values.length);
    const past = new Float64Array(size);
    for (let k = 0, change = 0; k < values.length; k++) {
      let [input, predicted] = [change, 0];
      for (let i = 0; i < size; i++) {
        past[i] = input += poles[i] * (past[i] - input);
        predicted += weights[i] * input;
      }
      change = values[k] - (k > 0 ? values[k - 1] : 0);
      errors[k] = change - predicted;
    }
    return errors;
  };
}
