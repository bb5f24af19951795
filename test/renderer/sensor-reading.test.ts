import { expect, it } from 'vitest';
import { sensorReading } from '../../src-renderer/sensors/sensor-reading.ts';
import { formatWithInterval } from '../../src-shared/display/interval.ts';
import type { SensorSummary } from '../../src-shared/sensors/monitoring.ts';

const now = Date.UTC(2024, 5, 1);
const HOUR = 3_600_000;

function read(estimate, sensor = {}) {
  const latest = { time: now, state: 'good', input: null, value: 5.123, lower: 4.5, upper: 5.8, ...estimate };
  const settings = {
    isRunning: true,
    staleAfterMs: HOUR,
    specification: { low: 0, high: 6 },
    textInputs: [],
    unitWarnings: [],
  };
  return sensorReading({ ...settings, latest, ...sensor } as SensorSummary, now);
}

it.each([
  ['Stale', { time: now - 2 * HOUR }, {}],
  ['Stale', { state: 'stale' }, {}],
  ['Bad input', { state: 'bad' }, {}],
  ['Initialising', { state: 'filling' }, {}],
  ['Not running', { state: 'idle' }, {}],
  ['Paused', {}, { isRunning: false }],
  ['Cannot run', {}, { problem: 'A tag is missing.' }],
  ['Waiting', {}, { latest: null }],
])('%s shows no number', (state, estimate, sensor) => {
  expect(read(estimate, sensor)).toMatchObject({ state, figure: null });
});

it.each([
  ['Good', {}, false],
  ['Good', { time: 5000 }, false],
  ['Off specification', { value: -0.1 }, false],
  ['Drifting', { isDrifting: true }, false],
  ['Extrapolating', { state: 'extrapolating', value: 7 }, true],
  ['Frozen input', { state: 'frozen' }, true],
  ['Ahead of the clock', { time: now + HOUR }, true],
])('%s at %o', (state, estimate, isDoubtful) => {
  expect(read(estimate)).toMatchObject({ state, isAbnormal: state !== 'Good', figure: { isDoubtful } });
});

it('takes a stopped plant calmly, and says how it knows', () => {
  expect(read({ state: 'idle' }, { runsWhen: '{Feed} > 1' })).toMatchObject({
    isAbnormal: false,
    sentence: expect.stringContaining('{Feed} > 1 is false'),
  });
  expect(read({ state: 'idle', input: 'Feed' }).sentence).toMatch(/looks stopped: Feed .* running condition/);
});

it('is not good while a unit is in doubt', () => {
  expect(read({}, { unitWarnings: ['In bar.'] })).toMatchObject({ state: 'Check units', isAbnormal: true });
});

it.each([
  [5.123, 4.5, 5.8, '5.1', '4.5 to 5.8'],
  [1234.5, 1111, 1388, '1230', '1110 to 1390'],
  [-0.00001, -0.02, 0.02, '0.000', '-0.020 to 0.020'],
  [7.2, 0, 451, '7', '0 to 451'],
  [2, 2, 2, '2', '2 to 2'],
])('%s is rounded by its interval', (estimate, lower, upper, value, interval) => {
  expect(formatWithInterval(estimate, lower, upper)).toEqual({ value, interval });
});
