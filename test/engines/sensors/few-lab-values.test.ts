import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { mean } from '../../../src-main/engines/numerics/statistics.ts';
import { impulseResponseOf } from '../../../src-main/engines/sensors/training/linear/fopdt.ts';
import { noise, run, train, upTo } from './plants.ts';
import { isThorough } from '../../support/thorough.ts';

const [TRAINED, ROWS] = [1000, 2000];
const lagged = (values, deadTime, timeConstant) => {
  let level = values[0];
  return values.map(
    (_, k) => (level += (values[Math.max(0, k - deadTime)] - level) * (1 - Math.exp(-1 / timeConstant))),
  );
};

/** Two inputs that matter and three that do not, with 50 lab values to train on. */
function plant(seed) {
  const [a, b, c, d, e] = [0, 1, 2, 3, 4].map((i) => noise(10 * seed + i, ROWS, 0.97));
  const [first, second, error] = [lagged(a, 12, 8), lagged(b, 25, 3), noise(10 * seed + 5, ROWS)];
  const truth = first.map((value, k) => 10 + value - 0.7 * second[k]);
  const measured = truth.map((value, k) => value + 0.15 * error[k]);
  return {
    inputs: { a, b, c, d, e },
    responses: first.map((value, k) => [value, second[k]]),
    truth,
    measured,
    y: measured.map((value, k) => (k % 20 === 10 ? value : undefined)),
  };
}

const trained = (columns) => train(columns, { method: 'ridge', ...upTo(TRAINED) });
const namesOf = ({ inputs }) => inputs.map(({ name }) => name);

/** The root mean square error from the inputs alone, on the rows after training. */
function laterError(sensor, { inputs, truth }) {
  const later = run(sensor, inputs).estimates.slice(TRAINED);
  return Math.hypot(...later.map(({ value }, k) => value - truth[TRAINED + k])) / Math.sqrt(later.length);
}

it('cuts a response into terms that follow the exponential', () => {
  const response = impulseResponseOf({ input: 0, deadTime: 4, timeConstant: 10 }, 100);
  expect(response.map(({ term }) => [term.first, term.last])).toEqual([
    [4, 6],
    [7, 10],
    [11, 15],
    [16, 23],
    [24, 38],
  ]);
  expect(response[0].share).toBeCloseTo((1 - Math.exp(-0.3)) / (1 - Math.exp(-3.5)), 12);
  expect(impulseResponseOf({ input: 0, deadTime: 4, timeConstant: 0.4 }, 100)).toEqual([
    { term: { input: 0, first: 4, last: 4 }, share: 1 },
  ]);
});

describe('with 50 lab values', () => {
  it.each([1, 2, 3])(
    'keeps only the inputs that matter, and has a calibrated prediction interval, on plant %i',
    (seed) => {
      const made = plant(seed);
      const { sensor } = trained({ ...made.inputs, y: made.y });
      expect(namesOf(sensor)).toEqual(['a', 'b']);
      expect(laterError(sensor, made)).toBeLessThan(0.12);
      const inBand = run(sensor, made.inputs).estimates.filter(
        ({ lower, upper }, k) => k >= TRAINED && lower <= made.measured[k] && made.measured[k] <= upper,
      );
      expect(inBand.length / (ROWS - TRAINED)).toBeGreaterThan(0.88);
    },
  );

  // One plant's gains scatter by about 0.15, so only many plants show a bias.
  it.runIf(isThorough)(
    'finds the true gains under an error that wanders, better than least squares on the true lags',
    () => {
      const GAINS = [1, -0.7];
      const fits = Array.from({ length: 40 }, (_, i) => {
        const { inputs, responses, y } = plant(100 + i);
        const wander = noise(5000 + i, ROWS, 0.999);
        const labs = y.map((value, k) => value && value + 1.5 * wander[k]);
        const { sensor } = trained({ ...inputs, y: labs });
        const [{ terms, regressor }] = sensor.members;
        const names = namesOf(sensor);
        const gainOf = (name) =>
          regressor.weights.reduce(
            (total, weight, j) => total + (names[terms[j].input] === name ? weight : 0),
            0,
          );
        const rows = [...labs.keys()].filter((k) => k < TRAINED && labs[k] !== undefined);
        const plain = solve(
          new Matrix(rows.map((k) => [...responses[k], 1])),
          Matrix.columnVector(rows.map((k) => labs[k])),
        );
        return { names: names.join(), ours: ['a', 'b'].map(gainOf), plain: plain.to1DArray() };
      });
      expect(fits.filter(({ names }) => names === 'a,b').length).toBeGreaterThanOrEqual(32);
      GAINS.forEach((gain, j) => {
        const errors = (method) => Float64Array.from(fits, (fit) => fit[method][j] / gain - 1);
        expect(Math.abs(mean(errors('ours')))).toBeLessThan(0.07);
        expect(Math.hypot(...errors('ours'))).toBeLessThan(Math.hypot(...errors('plain')));
      });
    },
    60_000,
  );
});
