import { combine, wander } from '../../../src-main/engines/loops/simulation/signals.ts';
import { simulateLoop } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { makeRecord } from '../support/records.ts';

const STEP = 5;
const SAMPLES = 4000;

const NEIGHBOURS = [
  ['PIC1', 'pressure', [1, 20, 5], [0.6, 30]],
  ['TIC2', 'temperature', [1, 200, 20], [1.5, 200]],
  ['LIC3', 'level', [0.004, null, 10], [2, 1500]],
  ['FIC4', 'flow', [1, 8, 5], [0.2, 25]],
];

/** A sticky flow valve, last in the list, that upsets four loops. With a short lag they receive a square wave. */
export function upsetPlant(seed, lagSeconds) {
  const random = createRandom(seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const run = (name, type, [gain, timeConstantSeconds, delaySeconds], tuning, setup) => {
    const process = { gain, timeConstantSeconds, delaySeconds };
    const controller = { gain: tuning[0] * between(0.7, 1.3), integralSeconds: tuning[1] };
    const { sp, pv, op, position } = simulateLoop(
      { stepSeconds: STEP, process, controller, measurementNoise: 0.04, ...setup },
      SAMPLES,
      random.fork(),
    );
    return { name, position, record: makeRecord({ stepSeconds: STEP, type, sp, pv, op, opUnit: '%' }) };
  };
  const band = between(3, 6);
  const source = run('FIC9', 'flow', [1, 8, 5], [0.2, 40], {
    stiction: { band, slipJump: band * between(0.5, 1) },
    load: combine(() => 1, wander(0.1, 600, random.fork())),
  });
  const victims = NEIGHBOURS.map((neighbour, i) => {
    const gain = between(0.7, 1.5) * (i % 2 ? -1 : 1);
    const pole = Math.exp(-STEP / (lagSeconds * between(0.7, 1.4)));
    let load = 0;
    const upset = (seconds) =>
      (load = pole * load + (1 - pole) * gain * (source.position[seconds / STEP] - 50));
    return run(...neighbour, { load: combine(upset, wander(0.2, 30, random.fork())) });
  });
  return [...victims, source];
}
