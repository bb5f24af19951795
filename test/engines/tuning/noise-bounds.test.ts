import { expect, it } from 'vitest';
import { simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { tuneNoise } from '../../../src-main/engines/tuning/noise/tune-noise.ts';
import { noiseRequest } from '../../../src-shared/estimators/tuning-request.ts';
import { modelFrom } from '../filters/support.ts';
import { jobOf } from './job.ts';

const tank = (level, noise) =>
  JSON.stringify({
    timeUnit: 's',
    step: 1,
    states: { x: { next: '0.5 * x', ...level } },
    outputs: { y: { value: 'x' } },
    processNoise: [noise],
    measurementNoise: [noise],
  });

it('does not round an initial state past its bound', () => {
  const record = simulatedRecord(modelFrom(tank({ initial: 2 / 3, variance: 0 }, 0.001)), 50, 1);
  const { text, isImproved } = tuneNoise(
    jobOf(tank({ initial: 2 / 3, variance: 0, max: 2 / 3 }, 1), record),
    noiseRequest.parse({ method: 'em' }),
  );
  expect(isImproved).toBe(true);
  expect(modelFrom(text).initial[0]).toBe(2 / 3);
});
