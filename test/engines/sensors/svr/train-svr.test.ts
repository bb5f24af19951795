import { describe, expect, it } from 'vitest';
import { hasLibsvm, predictLibsvm, trainLibsvm } from '../../../../bench/sensors/libsvm-peer.ts';
import { regressionData, type RegressionData } from '../../../../bench/sensors/regression-data.ts';
import { inTemporaryFolder } from '../../../../bench/temporary-folder.ts';
import { svrPredictor } from '../../../../src-main/engines/sensors/svr/predict-svr.ts';
import { trainSvr, type SvrSettings } from '../../../../src-main/engines/sensors/svr/train-svr.ts';
import type { Kernel, SvrModel } from '../../../../src-shared/sensors/sensor-file.ts';

const INPUTS = 6;
const kernel = (type: Kernel['type'], gamma: number, offset = 0): Kernel => ({
  type,
  gamma,
  offset,
  degree: 3,
});
const RBF: SvrSettings = { kernel: kernel('rbf', 0.2), cost: 3, epsilon: 0.1 };
const data = regressionData(400, INPUTS, 1);

const rowOf = (rows: Float64Array, i: number) => rows.subarray(i * INPUTS, (i + 1) * INPUTS);
function predictAll(model: SvrModel, { rows, targets }: RegressionData) {
  const predict = svrPredictor(model);
  return Array.from(targets, (_, i) => predict(rowOf(rows, i)));
}

describe.skipIf(!hasLibsvm())('against LIBSVM', () => {
  it.each([
    RBF,
    { ...RBF, kernel: kernel('linear', 1) },
    { ...RBF, kernel: kernel('polynomial', 0.1, 1) },
    { ...RBF, kernel: kernel('sigmoid', 0.01, -0.5) },
  ])('predicts new rows alike with the $kernel.type kernel', (loose) =>
    inTemporaryFolder(async (folder) => {
      const settings = { ...loose, tolerance: 1e-5 };
      const fresh = regressionData(200, INPUTS, 2);
      trainLibsvm(folder, data, settings);
      const ours = predictAll(trainSvr(data.rows, data.targets, settings), fresh);
      const differences = predictLibsvm(folder, fresh).map((theirs, i) => Math.abs(theirs - ours[i]));
      expect(differences).toHaveLength(200);
      expect(Math.max(...differences)).toBeLessThan(2e-4);
    }),
  );
});

it.each([
  { ...RBF, cost: 0.1 },
  { ...RBF, epsilon: 0 },
  { kernel: kernel('rbf', 0.02), cost: 1000, epsilon: 0.05 },
  { kernel: kernel('linear', 1), cost: 100, epsilon: 0.05 },
  { kernel: kernel('sigmoid', 0.5), cost: 10, epsilon: 0.05 },
])('meets the conditions of an optimum: $kernel.type, cost $cost', (settings) => {
  const model = trainSvr(data.rows, data.targets, settings);
  const byFirstInput = new Map(model.coefficients.map((value, i) => [model.vectors[i * INPUTS], value]));
  const slack = 3e-3;
  predictAll(model, data).forEach((fit, i) => {
    const coefficient = byFirstInput.get(data.rows[i * INPUTS]) ?? 0;
    const error = data.targets[i] - fit;
    expect(Math.abs(coefficient)).toBeLessThanOrEqual(settings.cost);
    if (Math.abs(coefficient) < settings.cost) expect(Math.abs(error)).toBeLessThan(settings.epsilon + slack);
    if (coefficient !== 0) expect(Math.sign(coefficient) * error).toBeGreaterThan(settings.epsilon - slack);
  });
  expect(model.coefficients.reduce((a, b) => a + b)).toBeCloseTo(0, 6);
});

it('finds the flattest line within the tube, though every row comes twice', () => {
  const x = Float64Array.of(0, 1, 2, 0, 1, 2);
  const y = x.map((value) => 2 * value);
  const predict = svrPredictor(trainSvr(x, y, { kernel: kernel('linear', 1), cost: 100, epsilon: 0.5 }));
  expect(predict(Float64Array.of(10))).toBeCloseTo(0.5 + 1.5 * 10, 3);
});

it('needs no support vector for a constant target', () => {
  const model = trainSvr(data.rows, new Float64Array(400).fill(7), RBF);
  expect(model.coefficients).toEqual([]);
  expect(svrPredictor(model)(rowOf(data.rows, 0))).toBeCloseTo(7, 12);
});

it('stops at the limit on iterations', () => {
  const model = trainSvr(data.rows, data.targets, { ...RBF, mostIterations: 10 });
  expect(model.coefficients.length).toBeGreaterThan(1);
  expect(model.coefficients.length).toBeLessThanOrEqual(20);
});

it('reports rising progress, and can be cancelled', () => {
  const fractions: number[] = [];
  trainSvr(data.rows, data.targets, RBF, (fraction) => fractions.push(fraction));
  expect(fractions.length).toBeGreaterThan(2);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  const cancel = () => {
    throw new Error('Stop');
  };
  expect(() => trainSvr(data.rows, data.targets, RBF, cancel)).toThrow('Stop');
});

it('says so when the kernel overflows', () => {
  const settings = { ...RBF, kernel: kernel('polynomial', 1e30) };
  expect(() => trainSvr(data.rows, data.targets, settings)).toThrow('Lower its gamma');
});
