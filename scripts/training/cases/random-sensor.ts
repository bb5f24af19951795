import { wander } from '../../../src-main/engines/loops/simulation/signals.ts';
import type { LoopSetup } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Draw } from './draw.ts';
import type { TrueCause } from './random-scenario.ts';

interface Surroundings {
  cause: TrueCause;
  /** The standard deviation of the control error with a perfect transmitter. */
  spread: number;
  period: number;
  /** The time that is logged. */
  from: number;
  to: number;
}

/** Noise, a filter and a finite resolution; and for two of the causes, the fault itself. */
export function drawSensor(
  { cause, spread, period, from, to }: Surroundings,
  draw: Draw,
): NonNullable<LoopSetup['sensor']> {
  const size =
    spread * (cause === 'none' || cause === 'sensor' ? draw.spread(0.05, 2) : draw.spread(0.01, 0.4));
  const noise = wander(size, draw.chance(0.5) ? 0.1 : period * draw.spread(0.002, 0.03), draw.fork());
  const fineStep = draw.chance(0.2) ? spread * draw.spread(0.02, 0.2) : 0;
  const resolution = cause === 'quantisation' ? spread * draw.spread(1, 5) : fineStep;
  const offset = draw.uniform();
  const fault = cause === 'sensor' ? draw.pick({ frozen: 2, spikes: 1 }) : null;
  const frozenFrom = from + (to - from) * draw.between(0.1, 0.7);
  const frozenTo = frozenFrom + (to - from) * draw.between(0.25, 0.9);
  const spikes = {
    random: draw.fork(),
    rate: draw.spread(0.015, 0.04),
    size: Math.hypot(size, spread) * draw.spread(12, 40),
  };
  let reading = 0;
  return (value, seconds) => {
    if (fault === 'frozen' && seconds > frozenFrom && seconds < frozenTo) return reading;
    reading = value + noise(seconds);
    if (fault === 'spikes' && spikes.random.uniform() < spikes.rate)
      reading += spikes.size * Math.sign(spikes.random.normal());
    return resolution
      ? (reading = resolution * (Math.round(reading / resolution + offset) - offset))
      : reading;
  };
}
