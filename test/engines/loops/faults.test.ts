import { describe, expect, test } from 'vitest';
import { judgeLoop } from '../../../src-main/engines/loops/diagnose-loop.ts';
import { compress } from '../../../scripts/training/cases/logging.ts';
import { combine, sine, wander } from '../../../src-main/engines/loops/simulation/signals.ts';
import { simulateLoop } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import { lowPass } from '../../../src-main/engines/numerics/filters.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { makeRecord, series } from '../support/records.ts';

const FLOW = {
  stepSeconds: 1,
  process: { gain: 1, timeConstantSeconds: 3, delaySeconds: 1 },
  controller: { gain: 0.3, integralSeconds: 8 },
  measurementNoise: 0.02,
  setPointChange: () => 1.3,
};
const CASCADED = { setPointChange: sine(5, 500) };

function flowLoop(changes, withPosition = false) {
  const { sp, pv, op, position } = simulateLoop({ ...FLOW, ...changes }, 5500, createRandom(1));
  const settled = (values) => values.slice(500);
  return makeRecord({
    sp: settled(sp),
    pv: settled(pv),
    op: settled(op),
    position: withPosition ? settled(position) : null,
  });
}

test('a textbook limit cycle is stiction beyond much doubt', () => {
  const deadTime = {
    process: { gain: 3, timeConstantSeconds: 10, delaySeconds: 10 },
    controller: { gain: 0.2, integralSeconds: 10 },
  };
  for (const loop of [{}, deadTime]) {
    const verdict = judgeLoop(flowLoop({ ...loop, stiction: { band: 5, slipJump: 2 } }));
    expect(verdict.cause).toBe('stiction');
    expect(verdict.probability).toBeGreaterThan(0.7);
  }
});

test('backlash is a deadband with no jump', () => {
  expect(judgeLoop(flowLoop({ ...CASCADED, stiction: { band: 4, slipJump: 0 } }))).toMatchObject({
    cause: 'deadband',
    slipJumpPercent: 0,
  });
});

test.each([
  [4, 2, 'stiction'],
  [4, 0, 'deadband'],
])('a logged position gives S = %i and J = %i', (band, slipJump, cause) => {
  const verdict = judgeLoop(flowLoop({ ...CASCADED, stiction: { band, slipJump } }, true));
  expect(verdict).toMatchObject({
    cause,
    stictionPercent: expect.closeTo(band, 0),
    slipJumpPercent: expect.closeTo(slipJump, 0),
  });
});

test('a logged position that follows OP clears a valve that PV would blame', () => {
  const record = flowLoop({ stiction: { band: 5, slipJump: 2 } });
  const verdict = judgeLoop({ ...record, position: record.op });
  expect(verdict.stiction).toBe('no');
  expect(verdict.reasons.join()).toContain('logged position follows OP');
});

test('an equal-percentage valve is reported, and a linear one is not', () => {
  const wide = { setPointChange: sine(12, 2500) };
  const curved = flowLoop({ ...wide, characteristic: (position) => 25 * Math.exp(0.04 * (position - 50)) });
  // The slope is proportional to the flow, which runs from 13 to 37.
  expect(judgeLoop(curved).valveGainRatio).toBeCloseTo(37 / 13, 0);
  expect(judgeLoop(flowLoop(wide)).valveGainRatio).toBeNull();
});

test('an output that a limit clips is saturation, and names the limit', () => {
  const verdict = judgeLoop(flowLoop({ operatingPoint: { pv: 0, op: 98 }, load: sine(6, 400) }));
  expect([verdict.cause, verdict.reasons[0]]).toEqual(['saturation', expect.stringContaining('upper limit')]);
});

test('a coarse transmitter is quantisation, with its step', () => {
  const verdict = judgeLoop(flowLoop({ sensor: (value) => Math.round(value * 2) / 2 }));
  expect([verdict.cause, verdict.reasons[0]]).toEqual([
    'quantisation',
    expect.stringContaining('steps of 0.5'),
  ]);
});

test('a transmitter that stops is a sensor fault', () => {
  expect(
    judgeLoop(flowLoop({ sensor: (value, seconds) => (seconds > 4000 ? 1.29 : value) })).headline,
  ).toMatch(/freezes/);
});

test('heavy compression gets no verdict, and says what would settle it', () => {
  const wave = (phase) =>
    compress(
      series(2000, (k) => 50 + Math.sin((2 * Math.PI * k) / 40 + phase)),
      0.5,
    );
  expect(judgeLoop(makeRecord({ pv: wave(0), op: wave(2) }))).toMatchObject({
    stiction: 'unknown',
    advice: expect.stringContaining('compression'),
  });
});

test('samples that were drawn over are counted', () => {
  const record = flowLoop({});
  expect(judgeLoop({ ...record, pv: record.pv.with(100, NaN).with(200, NaN) }).reasons.join()).toContain(
    '2 bad samples',
  );
});

test('a valve whose logged position ignores OP has seized', () => {
  const verdict = judgeLoop({ ...flowLoop({ valve: () => 50 }, true), opUnit: '%' });
  expect(verdict).toMatchObject({ headline: 'Valve does not move.', cause: 'stiction', stiction: 'yes' });
});

test('a transmitter that froze just now is named', () => {
  expect(judgeLoop(flowLoop({ sensor: (value, seconds) => (seconds > 5300 ? 1.29 : value) })).cause).toBe(
    'sensor',
  );
});

test("a curved but free valve is not blamed for an operator's steps", () => {
  const setPointChange = (seconds) => [0, 6, -4, 3][Math.floor(seconds / 400) % 4];
  const characteristic = (position) => 25 * Math.exp(0.04 * (position - 50));
  expect(judgeLoop(flowLoop({ setPointChange, characteristic })).stiction).toBe('no');
});

describe('a valve that has not answered is not cleared', () => {
  test('when it seizes and OP winds away', () => {
    let [now, stem] = [0, 50];
    const valve = (output) => (now++ < 4000 ? (stem = output) : stem);
    const setPointChange = (seconds) => (seconds < 4200 ? 0 : 0.5);
    expect(judgeLoop(flowLoop({ valve, setPointChange }))).toMatchObject({
      headline: 'PV does not answer OP.',
      action: 'test',
    });
  });

  test('when its band is wider than the test that we advise', () => {
    const stairs = [0, 1, 2, 3, 4, 3, 2, 1, 0, -1, -2, -3, -4, -3, -2, -1, 0];
    const random = createRandom(4);
    const op = series(340, (k) => 50 + stairs[Math.floor(k / 20)] / 2);
    const tested = (pvOf) =>
      judgeLoop(
        makeRecord({
          op,
          pv: op.map((value) => pvOf(value) + 0.05 * random.normal()),
          manual: new Uint8Array(340).fill(1),
        }),
      );
    expect(tested(() => 50)).toMatchObject({ headline: 'PV does not answer OP.', action: 'test' });
    expect(tested((value) => value)).toMatchObject({ finding: 'healthy', oscillating: false });
  });
});

test.each([
  ['frozen', () => 0],
  ['read once a minute', (k) => k - (k % 60)],
])('a position that is %s does not condemn a valve that PV follows', (_, readAt) => {
  const record = flowLoop(CASCADED, true);
  expect(
    judgeLoop({ ...record, position: record.position.map((_, k, all) => all[readAt(k)]) }).stiction,
  ).toBe('no');
});

test('the last half of a cycle is not an OP that winds away', () => {
  const wave = (shape, size) => series(1200, (k) => 50 + size * shape((Math.PI * k) / 100));
  const record = makeRecord({ sp: series(1200, () => 50), pv: wave(Math.sin, 2), op: wave(Math.cos, 5) });
  expect(judgeLoop(record).headline).not.toContain('does not answer');
});

test('steps in the load are not spikes of the transmitter', () => {
  const controller = { gain: 1, integralSeconds: 3 };
  const outputDisturbance = (seconds) => 3 * (Math.floor(seconds / 300) % 2);
  expect(judgeLoop(flowLoop({ controller, outputDisturbance })).findings).not.toContain('sensor');
});

test.each([1, 2, 3, 4, 5, 6])(
  "a brisk, slowly logged flow is not repaired for an operator's steps (seed %i)",
  (seed) => {
    const random = createRandom(seed);
    const levels = Array.from({ length: 8 }, () => 4 * random.normal());
    const setup = {
      ...FLOW,
      measurementNoise: 0.1,
      setPointChange: (seconds) => levels[Math.floor(seconds / 1903)],
    };
    const loop = simulateLoop(setup, 14_400, random);
    const [sp, pv, op] = [loop.sp, loop.pv, loop.op].map((values) => values.filter((_, k) => k % 5 === 0));
    expect(judgeLoop(makeRecord({ stepSeconds: 5, sp, pv, op })).action).not.toBe('repair');
  },
);

describe('a record of several days', () => {
  const [free, sticky] = [{}, { stiction: { band: 5, slipJump: 2 } }].map((valve) => flowLoop(valve));
  const days = (...parts) => {
    const joined = (signal) => Float64Array.from(parts.flatMap((part) => [...part[signal]]));
    return makeRecord({ stepSeconds: 86_400 / 5000, sp: joined('sp'), pv: joined('pv'), op: joined('op') });
  };

  test('keeps a fault that came and went listed for a week', () => {
    expect(judgeLoop(days(free, free, sticky))).toMatchObject({ cause: 'stiction', isIntermittent: false });
    expect(judgeLoop(days(sticky, sticky, free))).toMatchObject({ cause: 'stiction', isIntermittent: true });
    const longAgo = days(sticky, sticky, ...Array(8).fill(free));
    expect(judgeLoop(longAgo).action).toBe('none');
    expect(judgeLoop(longAgo, { whole: true }).cause).toBe('stiction');
  });

  test('shows a fault that began after a spell in manual', () => {
    const manual = new Uint8Array(15_000).fill(1, 9990, 10_000);
    expect(judgeLoop({ ...days(free, free, sticky), manual }).cause).toBe('stiction');
  });
});

test('a given model whose gain has the wrong sign is pointed out', () => {
  const record = flowLoop({ stiction: { band: 5, slipJump: 2 } });
  const reasonsWith = (gain) => judgeLoop(record, { model: { ...FLOW.process, gain } }).reasons.join();
  expect(reasonsWith(-1)).toContain('opposite sign');
  expect(reasonsWith(1)).not.toContain('opposite sign');
});

test('an offset under proportional control is not taken for a valve that does not answer', () => {
  for (const seed of [0, 1, 2, 3]) {
    const { sp, pv, op } = simulateLoop(
      {
        stepSeconds: 10,
        process: { gain: 0.3, timeConstantSeconds: 60, delaySeconds: 10 },
        controller: { gain: 4, integralSeconds: Infinity },
        measurementNoise: 0.02,
        load: combine(() => 25, wander(3, 5000, createRandom(seed))),
      },
      4000,
      createRandom(seed),
    );
    expect(judgeLoop(makeRecord({ stepSeconds: 10, sp, pv, op })).finding).toBe('offset');
  }
});

describe('with OP logged in coarse steps', () => {
  const rounded = (record, step) => ({
    ...record,
    op: record.op.map((value) => step * Math.round(value / step)),
  });

  test.each([
    [0.8, 1],
    [1, 1],
    [1.5, 1],
    [2, 2],
    [3, 2],
    [5, 5],
  ])('a valve that sticks by %s is found, or left open, at steps of %s', (band, step) => {
    const verdict = judgeLoop(rounded(flowLoop({ stiction: { band, slipJump: band / 2 } }), step));
    expect(verdict.stiction).not.toBe('no');
    expect(['sticky-valve', 'backlash', 'unknown']).toContain(verdict.finding);
  });

  test('a random test between two levels shows no band, and gives the process', () => {
    const random = createRandom(3);
    const levels = Array.from({ length: 125 }, () => (random.normal() > 0 ? 51 : 50));
    const op = series(5000, (k) => levels[Math.floor(k / 40)]);
    const pv = lowPass(op, 8).map((value) => 2 * value + 0.02 * random.normal());
    for (const manual of [null, new Uint8Array(5000).fill(1)])
      expect(judgeLoop(makeRecord({ pv, op, manual }))).toMatchObject({
        stiction: 'unknown',
        process: { model: { gain: expect.closeTo(2, 1) } },
      });
  });

  test('a healthy valve that swings over many steps is still cleared', () => {
    expect(judgeLoop(rounded(flowLoop(CASCADED), 1)).stiction).toBe('no');
  });
});
