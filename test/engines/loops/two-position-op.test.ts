import { expect, test } from 'vitest';
import { judgeLoop } from '../../../src-main/engines/loops/diagnose-loop.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { makeRecord } from '../support/records.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const LAG = 60;
const SET_POINT = 50;

/** A lag with dead time, which rests at the set point when the valve is at `rest`. */
function run({ random, gain, rest, noise, nextOp, play = 0 }) {
  const [pv, op, position] = [0, 1, 2].map(() => new Float64Array(40 * LAG));
  const delay = Math.round(3 + 12 * random.uniform());
  for (let k = 0, state = 0; k < pv.length; k++) {
    state += (gain * ((position[k - delay] ?? rest) - rest) - state) / LAG;
    pv[k] = SET_POINT + state + noise * random.normal();
    op[k] = nextOp(k, SET_POINT - pv[k]);
    position[k] = Math.min(Math.max(position[k - 1] ?? op[k], op[k] - play / 2), op[k] + play / 2);
  }
  return makeRecord({ pv, op, sp: pv.map(() => SET_POINT), opUnit: '%' });
}

test.each([
  ['heater', 0.3, 50, 'reverse'],
  ['heater that is seldom on', 0.3, 15, 'reverse'],
  ['cooler that is seldom off', -0.3, 85, 'direct'],
])('the thermostat of a %s is on-off control', (_, gain, rest, action) => {
  for (const seed of SEEDS) {
    let output = 0;
    const nextOp = (_, error) => {
      if (Math.abs(error) > 0.4) output = error * gain > 0 ? 100 : 0;
      return output;
    };
    const record = run({ random: createRandom(seed), gain, rest, noise: 0.05, nextOp });
    expect(judgeLoop(record), `seed ${seed}`).toMatchObject({
      finding: 'on-off',
      controller: { kind: 'on-off', action },
    });
  }
});

test.each([
  ['a sound valve', 0],
  ['one with 4 % of play', 4],
])('a few bumps between two levels neither fault nor clear %s', (_, play) => {
  for (const seed of SEEDS) {
    const random = createRandom(seed);
    let [output, due] = [40, 3 * LAG];
    const nextOp = (k) => {
      if (k >= due) [output, due] = [100 - output, k + LAG * (2 + 6 * random.uniform())];
      return output;
    };
    const record = run({ random, gain: 0.5, rest: 40, noise: 0.1, nextOp, play });
    for (const manual of [null, new Uint8Array(record.op.length).fill(1)])
      expect(judgeLoop({ ...record, manual }), `seed ${seed}`).toMatchObject({
        stiction: 'unknown',
        action: 'none',
        headline: expect.stringContaining('Steps between two levels'),
      });
  }
});
