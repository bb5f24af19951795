import { peakSensitivity } from '../../../src-main/engines/control/stability-margins.ts';
import { lowPass, subtract } from '../../../src-main/engines/numerics/filters.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { isConstant, quantiles, standardDeviation } from '../../../src-main/engines/numerics/statistics.ts';
import { turningPoints } from '../../../src-main/engines/numerics/turning-points.ts';
import { combine, wander } from '../../../src-main/engines/loops/simulation/signals.ts';
import {
  simulateLoop,
  type LoopSetup,
  type Signal,
} from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Stiction } from '../../../src-main/engines/loops/simulation/sticky-valve.ts';
import { drawFrom, type Draw } from './draw.ts';
import { stemShowsInPv } from './fault-shows.ts';
import { drawPlant, type Plant } from './random-process.ts';
import type { TrueCause } from './random-scenario.ts';
import { drawCycle, drawMaster, drawRoaming, drawStaircase, drawSteps, drawSwell } from './random-signals.ts';
import { drawCharacteristic, drawValve } from './random-valve.ts';
import { logCase, type SimulatedCase } from './simulated-case.ts';

interface OperatedLoop {
  plant: Plant;
  setup: LoopSetup;
  stiction: Stiction;
}

/** Of the scale on which things happen in the loop: the closed loop's time constant, and the length of the record. */
interface Scales {
  response: number;
  duration: number;
  /** The valve's band, in percent, and the change of PV that goes with such a move. */
  size: number;
  reach: number;
}

/** Of PV without the fault, whose error holds the noise. A fault that changes PV by less cannot be found by anyone. */
const LEAST_VISIBLE = 0.45;

/** Anything from briskly tuned to heavily detuned, as operators leave a loop that once cycled. */
function drawController(
  plant: Plant,
  duration: number,
  draw: Draw,
): { controller: LoopSetup['controller']; response: number } {
  const { gain, timeConstantSeconds: lag, delaySeconds } = plant.process;
  const delay = delaySeconds + 0.5 + plant.secondLagSeconds;
  const response = draw.spread(2 * delay, Math.max(3 * delay, duration / 14));
  const integralSeconds =
    lag === null || lag > 4 * response
      ? response * draw.spread(1, 40)
      : draw.spread(0.6 * lag, Math.max(1.5 * lag, 0.7 * response));
  const proportional =
    lag === null ? 1 / (gain * response) : (lag > 4 * response ? lag : integralSeconds) / response;
  return { controller: { gain: proportional, integralSeconds: Math.max(1, integralSeconds) }, response };
}

function drawWanderingLoad(size: number, { response, duration }: Scales, draw: Draw): Signal {
  const slow = draw.spread(Math.min(2 * response, duration / 4), duration);
  const kind = draw.pick({ swell: 3, roaming: 3, rough: 5, steps: 1 });
  const main = {
    swell: () => drawSwell(size, slow, draw),
    roaming: () => drawRoaming(size, slow, draw),
    rough: () => wander(size, slow / 2, draw.fork()),
    steps: () => drawSteps(size, slow / 2, draw),
  }[kind]();
  return combine(main, wander(size * draw.spread(0.01, 0.4), response * draw.spread(0.02, 1), draw.fork()));
}

/** What moves the valve, and how large a load goes with it, in bands. */
function drawOperation(
  scales: Scales,
  isQuick: boolean,
  mayHaveGap: boolean,
  draw: Draw,
): [Partial<LoopSetup>, load: number] {
  const { response, duration, size, reach } = scales;
  const slow = Math.max(6 * response, duration / draw.spread(2, 12));
  switch (
    draw.pick({
      steps: isQuick ? 8 : 12,
      slave: isQuick ? 5 : 1,
      master: isQuick ? 1.5 : 0,
      regulating: 5,
      test: isQuick ? 1.5 : 0.3,
      gap: mayHaveGap ? (isQuick ? 1 : 5) : 0,
    })
  ) {
    case 'steps': {
      const interval = Math.max(3 * response, duration / draw.spread(2, 12));
      return [
        { setPointChange: drawSteps(reach * draw.spread(0.4, 6), interval, draw) },
        isQuick ? draw.spread(0.03, 0.8) : draw.spread(0.1, 2),
      ];
    }
    case 'slave': {
      const travel = reach * draw.spread(0.4, 5);
      const swing = draw.chance(0.5) ? drawSwell(travel, slow, draw) : drawRoaming(travel, slow, draw);
      const ripple = draw.chance(0.3)
        ? [drawCycle(travel * draw.spread(0.05, 0.5), slow / draw.spread(4, 20), false, draw)]
        : [];
      const noise = draw.chance(0.3) ? [wander(travel * draw.spread(0.005, 0.1), 1, draw.fork())] : [];
      return [{ setPointChange: combine(swing, ...ripple, ...noise) }, draw.spread(0.02, 0.6)];
    }
    case 'master':
      return [
        {
          setPointChange: drawMaster(
            drawRoaming(reach * draw.spread(0.3, 3), slow, draw),
            2 * Math.PI * response,
            draw,
          ),
        },
        draw.spread(0.02, 0.5),
      ];
    case 'regulating':
      return [{}, draw.spread(0.15, 2.5)];
    case 'test': {
      const [step, span] = [size * draw.spread(0.1, 0.9), size * draw.spread(1.5, 6)];
      const hold = duration / ((span / step) * draw.spread(2, 6));
      return [
        { inManual: () => true, manualChange: drawStaircase(step, span / step, hold, draw) },
        draw.spread(0.01, 0.3),
      ];
    }
    case 'gap': {
      const [gap, isSmooth] = [reach * draw.spread(0.3, 8), draw.chance(0.5)];
      const shapeError = (error: number): number =>
        Math.abs(error) < gap ? 0 : error - (isSmooth ? Math.sign(error) * gap : 0);
      return [{ shapeError }, draw.spread(0.15, 2.5)];
    }
  }
}

/** The same seed gives the same loop afresh, with its valve faulty or free. */
function drawLoop(cause: TrueCause, seed: number, duration: number, isFaulty: boolean): OperatedLoop | null {
  const draw = drawFrom(createRandom(seed));
  const plant = drawPlant(draw, 50);
  const { controller, response } = drawController(plant, duration, draw);
  if (
    response > duration / 10 ||
    peakSensitivity(plant.process, controller, 1, plant.secondLagSeconds).peak > 2
  )
    return null;
  const { gain, timeConstantSeconds: lag } = plant.process;
  const size = draw.spread(0.3, 6);
  const reach = size * (lag === null ? gain * response : Math.min(1, response / lag));
  const scales = { response, duration, size, reach };
  const op = draw.chance(0.08) ? 100 - size * draw.between(0.5, 2.5) : draw.between(35, 65);
  const [operation, load] = drawOperation(scales, (lag ?? Infinity) < 30, cause === 'none', draw);
  const noise = wander(
    reach * draw.spread(0.015, 0.5),
    draw.chance(0.6) ? 0.1 : draw.spread(0.5, 6),
    draw.fork(),
  );
  const setup: LoopSetup = {
    ...plant,
    ...operation,
    stepSeconds: 1,
    controller,
    operatingPoint: { pv: 0, op },
    load: drawWanderingLoad(size * load, scales, draw),
    sensor: (value, seconds) => value + noise(seconds),
    outputDisturbance: draw.chance(0.25)
      ? wander(reach * draw.spread(0.03, 0.5), response * draw.spread(0.1, 2), draw.fork())
      : undefined,
    characteristic: draw.chance(0.5) ? drawCharacteristic(op, 3 * size, draw) : undefined,
  };
  const stiction = {
    band: size,
    slipJump:
      cause === 'deadband' ? 0 : size * (draw.chance(0.7) ? draw.between(0.4, 1.05) : draw.spread(0.1, 0.4)),
  };
  if (isFaulty) setup.valve = drawValve(stiction, op, draw);
  return { plant, setup, stiction };
}

/**
 * A short record of a loop that is kept moving, and need not cycle. With the cause `none` it is the healthy twin of
 * such a loop. Null if the fault does not show. That is judged from the truth, never from a diagnosis.
 */
export function tryOperatedCase(cause: TrueCause, draw: Draw): SimulatedCase | null {
  const seed = Math.floor(draw.uniform() * 2 ** 31);
  const stride = Math.round(draw.spread(1, 10));
  const duration = stride * Math.round(draw.spread(400, stride > 4 ? 1500 : 3000));
  const [free, faulty] = [false, true].map((isFaulty) => drawLoop(cause, seed, duration, isFaulty));
  if (!free || !faulty) return null;
  const run = ({ setup }: OperatedLoop): ReturnType<typeof simulateLoop> =>
    simulateLoop(setup, duration, createRandom(0));
  const twin = run(free);
  if (quantiles(twin.op, [0.4])[0] >= 100 || twin.op.includes(0) || isConstant(twin.op)) return null;
  if (cause === 'none') return logCase({ cause, plant: free.plant, stiction: null }, twin, stride, draw);

  const loop = run(faulty);
  const background = standardDeviation(
    subtract(twin.pv, free.setup.manualChange ? lowPass(twin.pv, 3) : twin.sp),
  );
  const isVisible = standardDeviation(subtract(loop.pv, twin.pv)) > LEAST_VISIBLE * background;
  const hasReversed = turningPoints(loop.position, 1e-3 * faulty.stiction.band).length > 0;
  return isVisible && hasReversed && stemShowsInPv(faulty.plant, loop, stride)
    ? logCase({ cause, plant: faulty.plant, stiction: faulty.stiction }, loop, stride, draw)
    : null;
}
