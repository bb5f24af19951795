import { clamp } from '../../../src-main/engines/numerics/statistics.ts';
import { combine, wander } from '../../../src-main/engines/loops/simulation/signals.ts';
import type { LoopSetup, Signal } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Draw } from './draw.ts';

function lagged(signal: Signal, lagSeconds: number): Signal {
  const pole = Math.exp(-1 / lagSeconds);
  let value = 0;
  return (seconds) => (value = pole * value + (1 - pole) * signal(seconds));
}

/** Another loop's cycle, as it arrives here: often the square or triangle of that loop's own sticky valve.
 * Only one that `isSlow` beside this loop is square or beats, since it would else be the very image of a fault here. */
export function drawCycle(amplitude: number, period: number, isSlow: boolean, draw: Draw): Signal {
  const shape = draw.pick({
    sine: 6,
    square: isSlow ? 1.5 : 0,
    triangle: 1.5,
    skewed: 2.5,
    beating: isSlow ? 3 : 0,
  });
  const pace = wander(draw.spread(0.005, 0.15), period, draw.fork());
  const swell = wander(draw.spread(0.02, 0.35), period * draw.spread(1, 5), draw.fork());
  const beat = { ratio: draw.between(0.55, 0.85), size: draw.between(0.3, 1) };
  const skew = { size: draw.between(0.1, 0.6), phase: draw.between(0, 7) };
  let phase = draw.between(0, 2 * Math.PI);
  const wave: Signal = (seconds) => {
    const sine = Math.sin((phase += (2 * Math.PI * Math.exp(pace(seconds))) / period));
    const value = {
      sine,
      square: Math.sign(sine),
      triangle: Math.asin(sine),
      skewed: sine + skew.size * Math.sin(2 * phase + skew.phase),
      beating: sine + beat.size * Math.sin(beat.ratio * phase),
    };
    return amplitude * Math.exp(swell(seconds)) * value[shape];
  };
  return lagged(wave, period * (shape === 'square' ? draw.spread(0.08, 0.6) : 0.02));
}

/** Moves to a new level at random times. */
export function drawSteps(size: number, meanInterval: number, draw: Draw): Signal {
  const random = draw.fork();
  let level = 0;
  return () => (random.uniform() * meanInterval < 1 ? (level = size * random.normal()) : level);
}

/** Another user of the same header, who opens and shuts at random times. */
function drawSwitching(size: number, meanInterval: number, draw: Draw): Signal {
  const random = draw.fork();
  let level = size;
  return () => (random.uniform() * meanInterval < 1 ? (level = -level) : level);
}

/** Quick upsets, slow drift, and sometimes sudden changes. */
export function drawLoad(size: number, timeScale: number, draw: Draw): Signal {
  return combine(
    wander(size * draw.spread(0.2, 1), timeScale * draw.spread(0.01, 0.3), draw.fork()),
    wander(size * draw.spread(0.1, 2), timeScale * draw.spread(1, 20), draw.fork()),
    ...(draw.chance(0.2)
      ? [drawSwitching(size * draw.spread(1, 12), timeScale * draw.spread(0.05, 1), draw)]
      : []),
    ...(draw.chance(0.3)
      ? [drawSteps(size * draw.spread(0.5, 4), timeScale * draw.spread(0.4, 15), draw)]
      : []),
  );
}

/** A set point that a program or a slow master moves smoothly about. */
export function drawRoaming(size: number, timeScale: number, draw: Draw): Signal {
  return lagged(
    lagged(wander(1.5 * size, timeScale * draw.spread(0.2, 2), draw.fork()), timeScale / 10),
    timeScale / 10,
  );
}

/** A level controller above this loop: what the valve fails to deliver fills its vessel, and moves the set point. */
export function drawMaster(
  upsets: Signal,
  naturalPeriod: number,
  draw: Draw,
): NonNullable<LoopSetup['setPointChange']> {
  const speed = (2 * Math.PI) / (naturalPeriod * draw.spread(2, 12));
  const reset = speed * draw.spread(0.1, 0.8);
  let [level, integral] = [0, 0];
  return (seconds, deviation) => {
    level += upsets(seconds) - deviation;
    integral += reset * level;
    return clamp(speed * (level + integral), -40, 40);
  };
}

/** A few sines of unrelated periods, with the standard deviation `size`: the smoothest of wandering signals. */
export function drawSwell(size: number, period: number, draw: Draw): Signal {
  const waves = [1, 2, 3, 4].map(() => ({
    frequency: (2 * Math.PI) / (period * draw.spread(0.55, 2.2)),
    phase: draw.between(0, 7),
  }));
  return (seconds) =>
    waves.reduce(
      (total, { frequency, phase }) =>
        total +
        size * 0.7 * (Math.sin(frequency * seconds + phase) - Math.sin(phase) * Math.exp(-seconds / period)),
      0,
    );
}

/** A valve test: steps of about `size`, a few in one direction and then back. */
export function drawStaircase(size: number, stepsEachWay: number, holdSeconds: number, draw: Draw): Signal {
  const random = draw.fork();
  const unevenness = draw.chance(0.5) ? 0 : 0.4;
  let [level, direction, nextAt] = [0, draw.chance(0.5) ? 1 : -1, holdSeconds];
  return (seconds) => {
    if (seconds < nextAt) return level;
    nextAt += holdSeconds * Math.exp(unevenness * random.normal());
    if (direction * level >= (size * stepsEachWay) / 2) direction = -direction;
    return (level += direction * size * Math.exp(unevenness * random.normal()));
  };
}
