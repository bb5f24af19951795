import { describe, expect, it } from 'vitest';
import { pls, ridge } from '../../../src-main/engines/sensors/training/linear/solvers.ts';
import { rankInputs } from '../../../src-main/engines/sensors/training/rank-inputs.ts';
import { sensorFile } from '../../../src-shared/sensors/sensor-file.ts';
import { MINUTE, noise, run, signal, train, upTo } from './plants.ts';

const sensitivityOf = ({ selected }, name) => selected.influences.find(({ input }) => input === name);
const [a, b, c, error] = [1, 2, 3, 4].map((seed) => noise(seed, 1200));
const linear = a.map((_, k) => 10 + 2 * (a[k - 25] ?? 0) - (b[k - 3] ?? 0) + 0.1 * error[k]);

describe('the linear solvers', () => {
  const equations = () => [Float64Array.of(4, 1, 0, 1, 3, 1, 0, 1, 2), Float64Array.of(6, 10, 8)];
  it.each([
    ['ridge with no penalty', ridge(0), [1, 2, 3]],
    ['PLS with every component', pls(3), [1, 2, 3]],
    // X'y times (y'X X'y) / (y'X X'X X'y)
    ['PLS with one component', pls(1), [6, 10, 8].map((value) => (value * 200) / 852)],
  ])('%s gives the closed form', (_, solve, expected) => {
    solve(...equations()).forEach((weight, i) => expect(weight).toBeCloseTo(expected[i], 10));
  });
});

describe('auto', () => {
  it('finds each delay, leaves out a useless input, and keeps a linear plant linear', () => {
    const result = train({ a, b, c, y: linear });
    expect(result.report.chosen).toBe('ridge');
    expect(sensitivityOf(result, 'a')).toMatchObject({
      delayMs: 25 * MINUTE,
      windowMs: 0,
      direction: 'rises',
    });
    expect(sensitivityOf(result, 'b')).toMatchObject({
      delayMs: 3 * MINUTE,
      windowMs: 0,
      direction: 'falls',
    });
    expect(sensitivityOf(result, 'a').share).toBeCloseTo(2 / 3, 1);
    expect(result.sensor.inputs.map(({ name }) => name)).toEqual(['a', 'b']);
    expect(result.selected.rmse).toBeCloseTo(0.1, 1);
    // Holding a white signal doubles its variance.
    expect(result.report.holdR2).toBeCloseTo(-1, 0);
    for (const sensor of result.sensors)
      expect(sensorFile.parse(JSON.parse(JSON.stringify(sensor)))).toEqual(sensor);
  });

  it('takes SVR for a square and a product, which no line sees', () => {
    const y = a.slice(0, 500).map((_, k) => (a[k - 2] ?? 0) ** 2 + 2 * b[k] * c[k] + 0.1 * error[k]);
    const { report, selected } = train({ a, b, c, y }, upTo(500));
    expect(report.chosen).toBe('svr');
    expect(selected.r2).toBeGreaterThan(0.9);
  });

  it('lets nothing outside the range or in a bad period reach the sensor', () => {
    const settings = { ...upTo(300), excluded: [{ from: 100 * MINUTE, to: 120 * MINUTE }] };
    const spoil = (values) =>
      values.map((value, k) => (k >= 300 || (k >= 100 && k <= 120) ? 50 - value : value));
    const y = b.map((value, k) => Math.tanh(value) + 0.1 * error[k]);
    expect(train({ b: spoil(b), y: spoil(y) }, settings).sensors).toEqual(train({ b, y }, settings).sensors);
  });

  it.each([
    ['lone outliers', [300, 620, 900]],
    ['two outliers in a row', [300, 620, 640]],
  ])('rejects %s among a few dozen, and no others', (_, wrong) => {
    const y = linear.map((value, k) =>
      k % 20 === 0 && k > 0 ? value + (wrong.includes(k) ? 5 : 0) : undefined,
    );
    const slow = noise(5, 1200, 0.9);
    const { report, selected } = train(
      { slow, y: y.map((value, k) => value && value - linear[k] + 2 * slow[k] + 0.1 * error[k]) },
      { method: 'ridge' },
    );
    expect(report.heldBack.map(({ time }) => time / MINUTE)).toEqual(wrong);
    expect(selected.r2).toBeGreaterThan(0.99);
  });
});

describe('models of the own past', () => {
  const y = [0, 0, 0];
  for (let k = 3; k < 400; k++) y[k] = 1.5 * y[k - 1] - 0.7 * y[k - 2] + a[k - 3];

  it('ARX recovers a known difference equation, and shows both tables', () => {
    const { sensor, report } = train({ a, y }, { method: 'arx', ...upTo(400) });
    const [{ terms, order, regressor }] = sensor.members;
    const weightAt = (lag) => regressor.weights[terms.findIndex(({ first }) => first === lag)];
    expect(weightAt(3)).toBeCloseTo(1, 3);
    expect(order).toBe(2);
    expect(regressor.weights.slice(-2).map((weight) => +weight.toFixed(3))).toEqual([1.5, -0.7]);
    expect(report.tables.map(({ title }) => title)).toEqual(['Delay of a', 'Orders']);
    const { estimates } = run(sensor, { a: a.slice(0, 400) });
    expect(estimates[399].value).toBeCloseTo(y[399], 3);
  });

  it('needs the target at every step', () => {
    const rare = y.map((value, k) => (k % 10 === 0 ? value : undefined));
    expect(() => train({ a, y: rare }, { method: 'narx' })).toThrow(/at every step/);
    expect(train({ a, y: rare }, { dynamic: true }).report.warnings.join()).toMatch(/none was tried/);
  });
});

describe('a formula', () => {
  it('is fitted on the delayed input, in logarithms', () => {
    const y = a.map((_, k) => 3 * Math.exp(0.4 * (a[k - 4] ?? 0) + 0.01 * error[k]));
    const { sensor } = train(
      { a, b, y },
      { method: 'formula', log: true, formula: { text: 'k * exp(e * a)' } },
    );
    const values = Object.fromEntries(
      sensor.members[0].regressor.parameters.map(({ name, value }) => [name, value]),
    );
    expect(values).toEqual({ k: expect.closeTo(3, 2), e: expect.closeTo(0.4, 2) });
    expect(run(sensor, { a }).estimates[500].value / y[500]).toBeCloseTo(1, 1);
  });
});

describe('awkward data', () => {
  const y = a.slice(0, 200).map((value, k) => 2 * value + 0.1 * error[k]);

  it('leaves out a constant and a duplicate input, and says so', () => {
    const { report, selected } = train(
      { a, flat: a.map(() => 5), copy: a.map((value) => 1 - 2 * value), y },
      { method: 'pls' },
    );
    expect(report.warnings).toEqual([
      '"flat" never changes, so it was left out.',
      '"copy" repeats "a", so it was left out.',
    ]);
    expect(selected.r2).toBeGreaterThan(0.99);
  });

  it('gives a sound model from more inputs than lab values', () => {
    const others = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`x${i}`, noise(100 + i, 200)]));
    const { report, sensor } = train({
      a: a.slice(0, 200),
      ...others,
      y: y.map((value, k) => (k % 10 === 5 ? value : undefined)),
    });
    expect(report.warnings.join()).toMatch(/20 lab values are few for 31 inputs/);
    const fresh = Object.fromEntries(sensor.inputs.map(({ name }, i) => [name, noise(200 + i, 200)]));
    const misses = run(sensor, fresh)
      .estimates.slice(20)
      .map(({ value }, k) => (value - 2 * fresh.a[k + 20]) ** 2);
    expect(misses.reduce((sum, miss) => sum + miss) / misses.length).toBeLessThan(0.4);
  });

  it.each([
    ['a negative value under a log', { a, y }, { log: true }, /"y" is -.* only a value above zero/],
    [
      'no overlap',
      { a: a.slice(0, 50), y: y.map((value, k) => (k > 100 ? value : undefined)) },
      {},
      /do not overlap in time/,
    ],
    ['only constant inputs', { flat: a.map(() => 5), y }, {}, /"flat" never changes/],
    ['a constant target', { a, y: y.map(() => 1) }, {}, /"y" never changes/],
    ['too few lab values', { a, y: y.slice(0, 6) }, {}, /only 6 lab values/],
  ])('names the cause of %s', (_, columns, settings, message) => {
    expect(() => train(columns, settings)).toThrow(message);
  });
});

it('suggests an input with its delay, whatever one outlier says', () => {
  const slow = noise(5, 1200, 0.8);
  const target = signal(
    'y',
    slow.map((_, k) => (k === 600 ? 15 : k % 5 === 0 && k > 20 ? slow[k - 12] : undefined)),
  );
  const [first, second] = rankInputs(target, [signal('c', c), signal('slow', slow)]);
  expect(first).toMatchObject({ index: 1, isAdvised: true });
  expect(first.strength).toBeGreaterThan(0.75);
  expect(Math.abs(first.delayMs / MINUTE - 12)).toBeLessThanOrEqual(2);
  expect(second.isAdvised).toBe(false);
});

it('suggests no delay that leaves out much of the target, however long the other tag runs', () => {
  const target = signal('y', noise(6, 600, 0.98));
  const delays = [7, 8, 9, 10, 11].map(
    (seed) => rankInputs(target, [signal('other', noise(seed, 40_000, 0.98))])[0].delayMs,
  );
  expect(Math.max(...delays)).toBeLessThan((600 / 3) * MINUTE);
});
