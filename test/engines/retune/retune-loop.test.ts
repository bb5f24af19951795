import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compress } from '../../../bench/diagnosis/kinds/historian.ts';
import { drawLoop, planOf } from '../../../bench/retune/draw-loop.ts';
import { truePeak, trueSimc } from '../../../bench/retune/true-loop.ts';
import { readFileLoops } from '../../../src-main/app/features/loops/read-file-loops.compute.ts';
import { retuneLoop } from '../../../src-main/engines/retune/retune-loop.ts';
import { SENSITIVITY_TARGETS, SPEED_INDEXES } from '../../../src-shared/loops/retune.ts';
import { hasRealData, realData } from '../../support/real-data.ts';

const HEALTHY = { finding: 'healthy', action: 'none', alsoFound: [], probability: 0.05, oscillating: false };
const retune = (record, more = {}) => retuneLoop({ history: [record], verdict: HEALTHY, ...more });
const normalOf = ({ advice }) => advice[0].tunings[SPEED_INDEXES.normal].settings;
const integralGain = ({ gain, integralSeconds }) => gain / integralSeconds;
const expectWithin = (value, truth, share) => expect(Math.abs(value / truth - 1)).toBeLessThan(share);
const FLOW = { type: 'flow', operation: 'sluggish', moves: 'steps' };

describe('advice', () => {
  test.each([0, 1, 2, 7, 11])('keeps to its speed on the true process, of higher order (loop %i)', (seed) => {
    const { record, process, settings } = drawLoop(seed, planOf(seed, 'steps'));
    const result = retune(record);
    expectWithin(result.model.reduced.gain, process.gain, 0.15);
    expect(result.model.structure === 'integrating').toBe(process.isIntegrator);
    for (const { tunings } of result.advice) {
      tunings.forEach((tuning, i) =>
        expect(truePeak(process, tuning.settings)).toBeLessThan(SENSITIVITY_TARGETS[i] + 0.03),
      );
      expect(integralGain(tunings.at(-1).settings)).toBeGreaterThan(integralGain(tunings[0].settings));
    }
    expect(integralGain(normalOf(result)) / integralGain(trueSimc(process))).toBeGreaterThan(0.25);
    if (planOf(seed, 'steps').operation === 'manual') expect(result.current).toBeNull();
    else expectWithin(integralGain(result.current.settings), integralGain(settings), 0.15);
  });

  test("comes from a cascade's moving set point, and is tried on data that it did not see", () => {
    const { record, process } = drawLoop(4, { ...FLOW, moves: 'cascade', samples: 3000 });
    const { model, used } = retune(record);
    expect(new Set(used.map(({ kind }) => kind))).toEqual(new Set(['cascade']));
    expectWithin(model.reduced.gain, process.gain, 0.1);
    expect(model.validationFit).toBeGreaterThan(0.8);
  });

  test('lets an averaged level swing by what it says', () => {
    const { record } = drawLoop(7, planOf(7, 'steps'));
    const { advice } = retune({ ...record, type: 'level', span: 100 });
    const averaging = advice.find(({ rule }) => rule === 'averaging');
    const { load } = averaging.tunings[SPEED_INDEXES.normal].prediction;
    const swing = Math.max(...load.pv.map(Math.abs)) / averaging.scenario.loadStep;
    expectWithin(20 * swing, 20, 0.05);
  });

  test('is safe for the steeper part of a curved valve, and says that the gain differs', () => {
    const { record, process } = drawLoop(8, { ...FLOW, operation: 'manual', curvature: 0.03, samples: 2400 });
    const staircase = drawLoop(8, {
      ...FLOW,
      operation: 'manual',
      samples: 2400,
      curvature: 0.03,
      signal: (seconds) => 8 * Math.floor(seconds / 400) - 20,
    });
    expect(retune(record).warnings.join()).not.toMatch(/gain is not the same/);
    const result = retune(staircase.record);
    expect(result.warnings.join()).toMatch(/gain is not the same/);
    expect(truePeak({ ...process, gain: process.gain * (1 + 0.03 * 16) }, normalOf(result))).toBeLessThan(
      1.55,
    );
  });

  test('says that the valve may stick, unless the moves rule that out or the loop has none', () => {
    const warningsOf = (record) => retune(record).warnings.join();
    const sticky = (seed) => drawLoop(seed, { ...planOf(seed, 'steps'), sticks: true }).record;
    const [inManual, inAutomatic] = [sticky(32), sticky(66)];
    for (const record of [inManual, inAutomatic]) expect(warningsOf(record)).toMatch(/valve that sticks/);
    expect(retune({ ...inAutomatic, isMaster: true })).toMatchObject({ refusal: null, warnings: [] });
    const free = drawLoop(9, planOf(9, 'steps')).record;
    expect(retune(free)).toMatchObject({ refusal: null, warnings: [] });
  });

  test('stays safe when the historian has compressed PV', () => {
    const { record, process } = drawLoop(1, planOf(1, 'steps'));
    const result = retune({ ...record, pv: compress(record.pv, 0.8).values });
    expect(result.warnings.join()).toMatch(/compressed/);
    expect(truePeak(process, normalOf(result))).toBeLessThan(1.55);
  });
});

describe('a poor log is no sticky valve, and shows no settings that it cannot', () => {
  const every = (values, count) => values.filter((_, k) => k % count === 0);
  const { record, process } = drawLoop(4, {
    ...FLOW,
    settings: { gain: 0.25, integralSeconds: 3, derivativeSeconds: 0 },
    samples: 9000,
    stepSeconds: 1,
  });

  test.each([
    [
      'a coarse one',
      { stepSeconds: 15, pv: every(record.pv, 15), op: every(record.op, 15), sp: every(record.sp, 15) },
    ],
    ['one that holds OP', { op: record.op.map((_, k) => record.op[k - (k % 6)]) }],
  ])('%s', (_, changes) => {
    const result = retune({ ...record, ...changes, manual: null });
    expect(result).toMatchObject({ refusal: null, current: null });
    expect(result.warnings.join()).toMatch(/valve that sticks/);
    expect(truePeak(process, normalOf(result))).toBeLessThan(1.6);
  });
});

describe('the data', () => {
  const steps = (levels) => (seconds) => levels[Math.floor(seconds / 800)] ?? 0;
  const plan = { ...FLOW, samples: 5600, stepSeconds: 1 };
  const expectGain = ({ gainInterval: [low, high] }, { gain }) => {
    expect(low < gain && gain < high).toBe(true);
    expectWithin(low, high, 0.6);
  };
  const secondsOf = (record, { from, to }) => [from, to].map((time) => (time - record.startTime) / 1000);

  test('leave out a move during an upset', () => {
    const upset = (seconds) => (seconds > 2430 && seconds < 2700 ? 25 : 0);
    const { record, process } = drawLoop(8, { ...plan, signal: steps([0, 8, 0, 8, 0, 8, 0]), upset });
    const { leftOut, model } = retune(record);
    expect(leftOut.map(({ reason }) => reason)).toEqual(['upset']);
    expect(secondsOf(record, leftOut[0])[0]).toBeLessThan(2430);
    expect(secondsOf(record, leftOut[0])[1]).toBeGreaterThan(2700);
    expectGain(model, process);
  });

  test('leave out a move that saturates the valve, and a stop', () => {
    const { record, process } = drawLoop(8, { ...plan, signal: steps([0, 8, 0, 400, 0, 8, 0]) });
    record.pv.fill(NaN, 4700, 5000);
    const { leftOut, used, model } = retune(record);
    expect(leftOut.map(({ reason }) => reason)).toContain('saturation');
    for (const [from, to] of used.map((each) => secondsOf(record, each)))
      for (const time of [2800, 4850]) expect(from < time && time < to).toBe(false);
    expectGain(model, process);
  });
});

describe('it declines, with a bump test', () => {
  const quiet = drawLoop(1, { ...planOf(1, 'none'), samples: 3000 }).record;

  test('where nothing moves', () => {
    const { refusal, model, bumpTest, current } = retune(quiet);
    expect({ refusal, model }).toEqual({ refusal: 'no-excitation', model: null });
    expect(bumpTest.instructions).toMatch(/Raise OP by 5 %.*Hold each step for \d+ min/);
    expect(current.source).toBe('data');
  });

  test('that steps down from a valve that is nearly open', () => {
    const op = quiet.op.map((value) => 97 + (value - 50) / 20);
    expect(retune({ ...quiet, op }).bumpTest.instructions).toMatch(/Lower OP/);
  });

  test("where feedback alone would give the controller's inverse", () => {
    const sp = quiet.sp.map((value, k) => value + 0.001 * (Math.floor(k / 137) % 2));
    // Coarse compression hides the controller, and with it the sign that the process must have.
    for (const op of [quiet.op, compress(quiet.op, 1).values])
      expect(retune({ ...quiet, sp, op }).model).toBeNull();
  });

  test('where OP only looks stepped, since it was logged by exception', () => {
    let held = quiet.op[0];
    const op = quiet.op.map((value) => (held = Math.abs(value - held) > 1.5 ? value : held));
    expect(retune({ ...quiet, op, sp: null, manual: null }).model).toBeNull();
  });

  test('where its own fit shows a sticky valve that the diagnosis passed', () => {
    const { refusal, bumpTest } = retune(drawLoop(43, { ...planOf(43, 'steps'), sticks: true }).record);
    expect(refusal).toBe('doubtful-valve');
    expect(bumpTest.size).toBeGreaterThan(0);
  });

  test('where PV first goes the wrong way', () => {
    const { record } = drawLoop(8, { ...FLOW, operation: 'manual', samples: 1500 });
    const pv = record.pv.map((value, k) => 2.5 * record.pv[Math.max(0, k - 25)] - 1.5 * value);
    expect(retune({ ...record, pv }).refusal).toBe('poor-fit');
  });
});

describe('the present settings', () => {
  const { record, settings } = drawLoop(1, { ...planOf(1, 'none'), samples: 3000 });

  test("are scaled from the list's by the span, and checked against the data", () => {
    const listed = (factor) =>
      retune({ ...record, span: 400 }, { listed: { ...settings, gain: factor * settings.gain } });
    expect(listed(4)).toMatchObject({ spanFactor: 4, warnings: [], current: { source: 'list', settings } });
    expect(listed(10).current.source).toBe('data');
    expect(listed(10).warnings.join()).toMatch(/does not act as the loop list says/);
  });

  test('have the right integral time where the controller scans faster than its log', () => {
    expectWithin(retune(record).current.settings.integralSeconds, settings.integralSeconds, 0.15);
  });

  test('have a derivative where the controller has one', () => {
    const plan = {
      ...planOf(0, 'steps'),
      settings: { gain: 0.28, integralSeconds: 11.4, derivativeSeconds: 3.5 },
    };
    const { current } = retune(drawLoop(0, plan).record);
    for (const [name, value] of Object.entries(plan.settings))
      expectWithin(current.settings[name], value, 0.25);
  });
});

describe.skipIf(!hasRealData)('from a file', () => {
  const fromFile = (name) => {
    const file = { path: realData(name), name: basename(name) };
    return retuneLoop({ history: [readFileLoops({ file, options: {} }, { report() {} }).loops[0].record] });
  };

  test('a real step test gives the least-squares model', () => {
    const { reduced } = fromFile('loops/heater-step-test.csv').model;
    expectWithin(reduced.gain, 0.688, 0.05);
    expectWithin(reduced.timeConstantSeconds, 146, 0.05);
    expectWithin(reduced.delaySeconds, 19, 0.15);
  });

  test('a bump test gives the process that made it', () => {
    const { reduced } = fromFile('faults/loops/bump-test.csv').model;
    expectWithin(reduced.gain, 1, 0.03);
    expectWithin(reduced.timeConstantSeconds, 600, 0.05);
    expectWithin(reduced.delaySeconds, 90, 0.1);
  });

  test.each([
    'loops/labelled/SACAC-tuning-F-chemical-DB-1-baccidicapaci-2018.csv',
    'faults/loops/healthy-detuned-drifting-2.csv',
  ])('the sluggish loop of %s gets faster settings', (name) => {
    const result = fromFile(name);
    expect(integralGain(normalOf(result))).toBeGreaterThan(2 * integralGain(result.current.settings));
  });
});
