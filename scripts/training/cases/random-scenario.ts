import type { Cause } from '../../../src-shared/loops/findings.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { combine } from '../../../src-main/engines/loops/simulation/signals.ts';
import type { LoopSetup } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Stiction } from '../../../src-main/engines/loops/simulation/sticky-valve.ts';
import { drawFrom } from './draw.ts';
import { drawPlant, drawTuning, type Plant } from './random-process.ts';
import { drawCycle, drawLoad, drawMaster, drawRoaming, drawSteps } from './random-signals.ts';
import { drawActuator, drawCharacteristic, drawGradualValve, drawValve, flattening } from './random-valve.ts';

export type TrueCause = Exclude<Cause, 'unknown'>;

export interface Scenario {
  plant: Plant;
  setup: LoopSetup;
  stiction: Stiction | null;
  /** Of the cycle that was put in, or else the loop's own. */
  period: number;
}

/** Bounds on the closed loop's peak amplification. Textbooks call up to 1.6 well tuned. */
const RESONANCE: Partial<Record<TrueCause, [number, number]>> = {
  tuning: [2.6, 30],
  stiction: [1, 3.5],
  deadband: [1.2, 3.5],
};

/** The same seed gives the same scenario afresh, so that it can be run twice, and once with `isMended`. */
export function drawScenario(cause: TrueCause, seed: number, isMended = false): Scenario | null {
  const draw = drawFrom(createRandom(seed));
  const plant = drawPlant(draw);
  const tuning = drawTuning(plant, RESONANCE[cause] ?? [1, 1.6], draw);
  if (!tuning) return null;
  const { controller, naturalPeriod } = tuning;
  const isValveFault = cause === 'stiction' || cause === 'deadband';
  const isQuick = (plant.process.timeConstantSeconds ?? Infinity) < 30;

  // In percent of the valve's travel, like the loads.
  const size = draw.spread(0.5, 10);
  const op = cause === 'saturation' ? (draw.chance(0.5) ? size / 8 : 100 - size / 8) : draw.between(30, 70);
  const period =
    cause === 'disturbance' || cause === 'saturation' ? naturalPeriod * draw.spread(0.4, 8) : naturalPeriod;
  const upsets =
    size * (isValveFault ? draw.spread(0.002, 0.3) : cause === 'disturbance' ? draw.spread(0.01, 0.3) : 0.15);
  const setup: LoopSetup = { ...plant, stepSeconds: 1, controller, operatingPoint: { pv: 0, op } };
  const loads = [drawLoad(upsets, cause === 'tuning' ? period / 2 : period, draw)];
  if (draw.chance(0.55)) setup.characteristic = drawCharacteristic(op, size, draw);
  if (cause === 'tuning' && controller.integralSeconds > naturalPeriod / 6 && draw.chance(0.45)) {
    const [limit, curve] = [flattening(op, size), setup.characteristic ?? ((position: number) => position)];
    const rest = limit(op);
    setup.characteristic = (position) => curve(op + limit(position) - rest);
    setup.controller = { ...controller, gain: controller.gain * draw.between(1.2, 1.8) };
  }

  // A change of PV that takes about `size` percent of OP.
  const reach = isQuick ? size : size / Math.max(1, controller.gain);
  const slow = naturalPeriod * draw.spread(1.5, 10);
  const setPoint = draw.pick({
    fixed: cause === 'deadband' && isQuick ? 0 : cause === 'deadband' ? 25 : 10,
    steps: cause === 'none' ? 7 : 1.5,
    roaming: isQuick ? 3 : 1,
    master: isQuick && cause !== 'tuning' ? 3 : 0,
    cycling: isQuick && isValveFault ? 1.5 : 0,
  });
  const travel = isValveFault
    ? reach * draw.spread(0.2, 2.5)
    : reach * draw.spread(0.02, cause === 'none' ? 1 : 0.3);
  if (setPoint === 'steps') {
    // An operator's steps are rare, and large against the loop's own wandering.
    setup.setPointChange =
      cause === 'none'
        ? drawSteps(reach * draw.spread(0.2, 2), period * draw.spread(3, 60), draw)
        : drawSteps(travel, slow * 3, draw);
  }
  if (setPoint === 'roaming') setup.setPointChange = drawRoaming(travel, slow, draw);
  if (setPoint === 'cycling') setup.setPointChange = drawCycle(travel, slow, true, draw);
  if (setPoint === 'master')
    setup.setPointChange = drawMaster(drawRoaming(travel / 2, slow * 2, draw), naturalPeriod, draw);

  const entry = draw.pick({ load: 5, output: 2, setPoint: isQuick ? 4 : 1 });
  // A square wave too quick for the controller would pass through as the very image of a sticky valve.
  const cycle = drawCycle(entry === 'load' ? size : reach, period, period > 2 * naturalPeriod, draw);
  const hasCycle = (cause === 'disturbance' || cause === 'saturation') && !isMended;
  if (hasCycle && entry === 'load') loads.push(cycle);
  if (hasCycle && entry === 'output') setup.outputDisturbance = cycle;
  if (hasCycle && entry === 'setPoint') setup.setPointChange = cycle;

  const stiction = isValveFault
    ? {
        band: size,
        slipJump:
          cause === 'deadband'
            ? 0
            : size * (draw.chance(0.5) ? draw.between(0.3, 1.1) : draw.spread(0.06, 0.3)),
      }
    : null;
  const actuator = draw.chance(0.3)
    ? drawActuator(op, naturalPeriod / 10, draw)
    : (position: number) => position;
  const valve =
    stiction && !isMended
      ? (cause === 'deadband' && draw.chance(0.5) ? drawGradualValve : drawValve)(stiction, op, draw)
      : (position: number) => position;
  setup.valve = (output) => actuator(valve(output));
  setup.load = combine(...loads);
  return { plant, setup, stiction, period };
}
