import { expect, it } from 'vitest';
import { regressionData } from '../../../../bench/sensors/regression-data.ts';
import { svrPredictor } from '../../../../src-main/engines/sensors/svr/predict-svr.ts';
import { KERNELS } from '../../../../src-shared/sensors/sensor-file.ts';

it.each(KERNELS)('gives the same bits once a long run has moved to SIMD, with the %s kernel', (type) => {
  const { rows, targets } = regressionData(2501, 5, 1);
  const predict = svrPredictor({
    kernel: { type, gamma: 0.2, offset: 1, degree: 3 },
    vectors: [...rows],
    coefficients: [...targets],
    intercept: 1,
  });
  const some = () => [0, 1, 2].map((k) => predict(rows.subarray(5 * k)));
  const before = some();
  for (let k = 0; k < 2100; k++) predict(rows);
  expect(some()).toEqual(before);
});
