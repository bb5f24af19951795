import { expect, it } from 'vitest';
import { matchHere, studyAt } from '../../../bench/reservoir/studies.ts';

it('matches the SAGD example, and forecasts better than its prior', () => {
  const { r2, forecastError } = matchHere(studyAt('examples/sagd.yaml'));
  expect(r2.before).toBeLessThan(0.9);
  expect(r2.after).toBeGreaterThanOrEqual(0.9);
  expect(forecastError.after).toBeLessThan(forecastError.before);
});
