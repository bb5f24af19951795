import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeSettings } from '../../src-shared/display/controller-form.ts';
import { DEFAULT_FORM, FORM_CHOICES, fromForm, toForm } from '../../src-shared/loops/controller-form.ts';
import { readListedTuning, toListedTuning } from '../../src-shared/loops/listed-tuning.ts';

const holds = (property) => fc.assert(property, { seed: 20260317, numRuns: 1000 });
const formOf = (changes) => ({ ...DEFAULT_FORM, ...changes });
const decades = (from, to) => fc.integer({ min: 1000 * from, max: 1000 * to }).map((n) => 10 ** (n / 1000));

const anyForm = fc.record(
  Object.fromEntries(
    Object.entries(FORM_CHOICES).map(([part, choices]) => [part, fc.constantFrom(...choices)]),
  ),
);
const anySpanFactor = fc.option(decades(-3, 3));
const anySettings = fc.record({
  gain: decades(-3, 3),
  integralSeconds: fc.option(decades(0, 4)),
  derivativeSeconds: fc.option(decades(-1, 3), { nil: 0 }),
});

function expectSame(actual, expected, digits = 9) {
  for (const [key, value] of Object.entries(expected)) {
    if (value) expect(actual[key] / value, key).toBeCloseTo(1, digits);
    else expect(actual[key], key).toBe(value);
  }
}

it('gives back the settings from every form, and lacks only a series form with Ti under 4 Td', () => {
  holds(
    fc.property(anySettings, anyForm, anySpanFactor, (settings, form, spanFactor) => {
      const typed = toForm(settings, form, spanFactor);
      const isComplex = (settings.integralSeconds ?? Infinity) < 4 * settings.derivativeSeconds;
      expect(typed === null).toBe(form.algorithm === 'series' && isComplex);
      if (typed) expectSame(fromForm(typed, form, spanFactor), settings);
    }),
  );
});

it('gives back the settings from the loop list', () => {
  holds(
    fc.property(anySettings, anyForm, decades(-3, 3), (settings, form, spanFactor) => {
      const listed = toListedTuning(settings, form, spanFactor);
      fc.pre(listed !== null);
      expectSame(readListedTuning(listed, form), { ...settings, gain: settings.gain * spanFactor }, 4);
    }),
  );
});

// Kc 2, Ti 4 min and Td 1 min in the series form, on a span of 200.
const PID = { gain: 1.25, integralSeconds: 300, derivativeSeconds: 48 };

it.each([
  [{}, 2, [2.5, 300, 48]],
  [{ scaling: 'engineering' }, 2, [1.25, 300, 48]],
  [{ algorithm: 'series', time: 'minutes' }, 2, [2, 4, 1]],
  [{ algorithm: 'series', proportional: 'band', time: 'repeats-per-minute' }, 2, [50, 0.25, 1]],
  [{ time: 'repeats-per-second' }, 2, [2.5, 1 / 300, 48]],
  [{ algorithm: 'parallel', proportional: 'band', time: 'minutes' }, 2, [2.5, 0.5, 2]],
  [{ proportional: 'band' }, null, [1.25, 300, 48]],
])(
  'writes a worked example in %o with a span factor of %s',
  (changes, spanFactor, [proportional, integral, derivative]) => {
    expectSame(toForm(PID, formOf(changes), spanFactor), { proportional, integral, derivative });
  },
);

it('keeps the series form of equal times, which lie at its very edge', () => {
  const form = formOf({ algorithm: 'series', time: 'minutes' });
  for (let tenths = 1; tenths < 100; tenths++) {
    const typed = { proportional: 3, integral: tenths / 10, derivative: tenths / 10 };
    expectSame(toForm(fromForm(typed, form, 1), form, 1), typed, 6);
  }
});

it('says so where there is no series form', () => {
  const scale = { pvUnit: '°C', opUnit: '%', spanFactor: null };
  expect(describeSettings({ ...PID, derivativeSeconds: 100 }, formOf({ algorithm: 'series' }), scale)).toBe(
    'no series form; in the ideal form Kc 1.25 % per °C, Ti 300 s, Td 100 s',
  );
});
