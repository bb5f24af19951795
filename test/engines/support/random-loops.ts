import { combine, sine, step, wander } from '../../../src-main/engines/loops/simulation/signals.ts';
import { simulateLoop } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { makeRecord } from './records.ts';

/** The proportional gain at which a PI loop would cycle for ever. */
function ultimateGain({ timeConstantSeconds: lag, delaySeconds }, integralSeconds) {
  const phase = (w) =>
    w * (delaySeconds + 0.5) +
    (lag ? Math.atan(w * lag) : Math.PI / 2) +
    Math.atan(1 / (w * integralSeconds));
  let w = 0.001;
  while (phase(w) < Math.PI) w *= 1.002;
  return (lag ? Math.hypot(1, w * lag) : w) / Math.hypot(1, 1 / (w * integralSeconds));
}

/** A loop with one known fault, and with its process, sign, tuning and noise drawn at random. */
export function randomLoop(cause, seed) {
  const random = createRandom(seed);
  const between = (low, high) => low * (high / low) ** random.uniform();
  const lag = random.uniform() < 0.3 ? null : between(2, 40);
  const delaySeconds = between(1, 8);
  const gain = (random.uniform() < 0.5 ? 1 : -1) * (lag ? 1 : 0.03);
  const process = { gain, timeConstantSeconds: lag, delaySeconds };

  // Lambda tuning, with the closed loop 2 to 5 times slower than the dead time.
  const settling = (delaySeconds + 1) * between(3, 6);
  const integralSeconds = lag ?? 4 * settling;
  const loopGain =
    cause === 'tuning' ? between(0.75, 0.95) * ultimateGain(process, integralSeconds) : (lag ?? 1) / settling;
  const band = cause === 'stiction' ? between(1.5, 8) : 0;
  const steps = cause === 'none' ? [1, 2, 3, 4, 5, 6].map((i) => step(random.normal(), 700 * i)) : [];

  const setup = {
    stepSeconds: 1,
    process,
    controller: { gain: loopGain / gain, integralSeconds },
    stiction: { band, slipJump: band * between(0.3, 1) },
    measurementNoise: between(0.01, 0.08),
    setPointChange: combine(step(1, 0), ...(seed % 2 ? steps : [])),
    load: combine(
      wander(0.3, 3000, random.fork()),
      wander(between(0.05, 0.3), 5, random.fork()),
      sine(cause === 'disturbance' ? between(1, 4) : 0, settling * between(5, 15)),
    ),
  };
  const { sp, pv, op } = simulateLoop(setup, 6000, random);
  return { band, record: makeRecord({ sp: sp.slice(1000), pv: pv.slice(1000), op: op.slice(1000) }) };
}
