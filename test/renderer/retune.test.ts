import { expect, it } from 'vitest';
import { answerView } from '../../src-renderer/loops/retune/answer-view.ts';
import { doubtSettings } from '../../src-renderer/loops/retune/doubt-settings.ts';
import { appliedScale, describeSettings } from '../../src-shared/display/controller-form.ts';
import { describeReduced, describeSpeed, modelFigures } from '../../src-shared/display/retune.ts';
import { DEFAULT_FORM } from '../../src-shared/loops/controller-form.ts';
import { toListedTuning } from '../../src-shared/loops/listed-tuning.ts';

const pid = (gain, integralSeconds, derivativeSeconds = 0) => ({ gain, integralSeconds, derivativeSeconds });
const UNITS = { pvUnit: 'bar', opUnit: '%' };
const FAST = { gain: 2, timeConstantSeconds: 3, secondLagSeconds: 2, delaySeconds: 1 };

it.each([
  [0.05, 5, 'Kc 1.19 % per %, Ti 46 s'],
  [0.05, 50, 'Kc 1.19 % per %, Ti 46 s'],
  [null, 5, 'Kc 1.19 % per %, Ti 46 s'],
  [null, null, 'Kc 23.8 % per bar, Ti 46 s'],
])('shows a record made with a span factor of %s, where PV high is now %s', (factor, pvHigh, text) => {
  const settings = pid(23.8, 46);
  const listed = toListedTuning(settings, DEFAULT_FORM, factor);
  const scale = appliedScale({ settings, listed }, { ...UNITS, pvLow: 0, pvHigh });
  expect(describeSettings(settings, DEFAULT_FORM, scale)).toBe(text);
});

it.each([
  [pid(120, 60), /proportional action is 100 times the advised one. The loop may swing/],
  [pid(1.2, 1), /integral action is 60 times the advised/],
  [pid(0.012, 60), /proportional action is 100 times weaker/],
  [pid(1.2, 3600), /integral action is 60 times weaker/],
  [pid(1.2, 60, 600), /derivative action/],
  [pid(2.5, 50, 10), /^none$/],
  [pid(1.2, null), /^none$/],
])('doubts %j as %s', (typed, doubt) => {
  const offered = [0.5, 1.2, 1.7].map((gain) => pid(gain, 60));
  expect(doubtSettings(typed, offered[1], offered) ?? 'none').toMatch(doubt);
});

it("opens a move's plot on PV's answer, and a ramp whole", () => {
  const times = Array.from({ length: 900 }, (_, k) => 2000 * k);
  const rise = (seconds) => times.map((time) => Math.max(0, 1 - Math.exp((600 - time / 1000) / seconds)));
  const step = times.map((time) => Number(time >= 600_000));
  const secondsOf = (trace) =>
    Object.values(answerView({ times, op: step, ...trace }, FAST)).map((time) => time / 1000);
  expect(secondsOf({ sp: step, pv: rise(5) })).toEqual([581, 656]);
  expect(secondsOf({ sp: null, pv: rise(5) })).toEqual([581, 656]);
  expect(secondsOf({ sp: step, pv: rise(100) })).toEqual([478, 1068]);
  expect(secondsOf({ sp: times, pv: times })).toEqual([0, 1798]);
});

it("gives the best model's figures, and the simpler one's apart", () => {
  const model = {
    best: FAST,
    reduced: { gain: 2, timeConstantSeconds: 3.6, delaySeconds: 2.4 },
    gainInterval: [1.9, 2.1],
    timeConstantInterval: [3, 4],
    delayInterval: [2, 3],
    validationFit: 0.9,
  };
  expect(modelFigures(model, UNITS).map(({ value }) => value)).toEqual(['2', '3 s and 2 s', '1 s', '90 %']);
  expect(describeReduced(model, UNITS)).toBe(
    'Simplified to one lag of 3.6 s (likely 3 s to 4 s), the rest acts as a delay of 2.4 s (likely 2 s to 3 s).',
  );
  expect(describeReduced({ ...model, best: { ...FAST, secondLagSeconds: 0 } }, UNITS)).toBeNull();
});

it("gives an averaged level's speed as its swing", () => {
  const advice = { scenario: { loadStep: 5 }, tunings: [{ prediction: { load: { pv: [0, -300, -40] } } }] };
  const at = (rule) => describeSpeed({ ...advice, rule }, 0, { span: 4000, spanFactor: 40 });
  expect(at('averaging')).toBe('level swings 7.5 % on a load of 5 %');
  expect(at('simc')).toBe('peak sensitivity up to 1.20');
});
