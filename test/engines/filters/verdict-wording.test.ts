import { expect, it } from 'vitest';
import { FilterDiagnosis } from '../../../src-main/engines/filters/diagnostics/diagnose-filter.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';

it.each([
  [1, /is consistent: its errors are as large/],
  [1.12, /roughly consistent: its errors are 12 % larger/],
  [0.88, /roughly consistent: its errors are 12 % smaller/],
])('words errors of %d times the expected size as the NIS bounds show them', (size, headline) => {
  const random = createRandom(1);
  const diagnosis = new FilterDiagnosis(['meter']);
  for (let time = 0; time < 1000; time++) {
    const standardised = Float64Array.of(size * Math.sign(random.normal()));
    const score = { nis: size * size, logLikelihood: 0, effectiveSize: NaN };
    diagnosis.add({ time, standardised, gated: new Uint8Array(1), count: 1, ...score });
  }
  const { verdict } = diagnosis.result(null);
  expect(verdict.consistency).toBe('consistent');
  expect(verdict.headline).toMatch(headline);
});
