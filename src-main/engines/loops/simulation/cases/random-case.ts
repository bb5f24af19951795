import { removeDrift, subtract } from '../../../numerics/filters.ts';
import { createRandom, type Random } from '../../../numerics/random.ts';
import { clamp, mean, median, quantiles, standardDeviation } from '../../../numerics/statistics.ts';
import { turningPoints } from '../../../numerics/turning-points.ts';
import type { LoopRecord } from '../../loop-record.ts';
import { startLoop, type LoopSetup, type SimulatedLoop } from '../simulate-loop.ts';
import type { Stiction } from '../sticky-valve.ts';
import { drawFrom, type Draw } from './draw.ts';
import { drawLogger } from './logging.ts';
import { drawScenario, type Scenario, type TrueCause } from './random-scenario.ts';
import { drawSensor } from './random-sensor.ts';

/** A simulated loop as a historian would export it, with the truth about it. */
export interface SimulatedCase {
  record: LoopRecord;
  cause: TrueCause;
  stiction: Stiction | null;
  /** What a positioner would have logged. */
  position: Float64Array;
}

/** In steps of the controller. */
const TRIAL_STEPS = 12_000;
const MOST_STEPS = 40_000;
/** The control error with the fault, over that of the same loop without it. */
const LEAST_HARM = 1.5;
const SAMPLES = { fewest: 200, most: 8640 };

function run(setup: LoopSetup, settling: number, steps: number): SimulatedLoop {
  const next = startLoop(setup, createRandom(0));
  next(settling);
  return next(steps);
}

const errorSpread = ({ sp, pv }: SimulatedLoop): number => standardDeviation(subtract(sp, pv));
const shareAtLimit = ({ op }: SimulatedLoop): number =>
  mean(op.map((value) => (value <= 0 || value >= 100 ? 1 : 0)));

/** The usual time that OP takes to cross a valve's band and come back. */
function periodOfValve({ op }: SimulatedLoop, { band }: Stiction): number {
  const turns = turningPoints(op, 0.8 * band);
  return turns.length < 3 ? op.length : median(turns.slice(2).map((turn, i) => turn - turns[i]));
}

/** A fault that leaves no trace cannot be found by anyone. These rules look at the truth, never at a diagnosis. */
function faultShows(
  cause: TrueCause,
  loop: SimulatedLoop,
  stiction: Stiction | null,
  period: number,
): boolean {
  if (cause === 'saturation') return shareAtLimit(loop) > 0.3 && shareAtLimit(loop) < 0.9;
  if (cause !== 'sensor' && shareAtLimit(loop) > 0.02) return false;
  if (cause === 'quantisation') return new Set(loop.pv).size > 1;
  if (!stiction) return true;
  const [low, high] = quantiles(removeDrift(loop.op, 2 * period), [0.02, 0.98]);
  return turningPoints(loop.op, 0.8 * stiction.band).length >= 5 && stiction.band > 0.2 * (high - low);
}

function logCase(
  cause: TrueCause,
  scenario: Scenario,
  loop: SimulatedLoop,
  stride: number,
  draw: Draw,
): SimulatedCase {
  const log = drawLogger(stride, cause !== 'quantisation' && cause !== 'sensor', draw);
  const [gain, offset] = [draw.spread(0.01, 100), draw.between(0, 500)];
  const inUnits = (values: Float64Array): Float64Array => log(values).map((value) => offset + gain * value);
  const isReversed = draw.chance(0.4);
  const inPercent = (values: Float64Array): Float64Array =>
    log(values).map((value) => (isReversed ? 100 - value : value));
  const record: LoopRecord = {
    startTime: 0,
    stepSeconds: stride * scenario.plant.secondsPerStep,
    type: draw.chance(0.7) ? scenario.plant.type : 'unknown',
    pv: inUnits(loop.pv),
    op: inPercent(loop.op),
    sp: draw.chance(0.1) ? null : inUnits(loop.sp),
    position: null,
    manual: null,
    pvUnit: null,
    opUnit: '%',
  };
  return { record, cause, stiction: scenario.stiction, position: inPercent(loop.position) };
}

/** Many valves come to rest for long spells, but those that engineers ask about mostly cycle on and on. */
function keepsCycling({ op }: SimulatedLoop, { band }: Stiction, period: number): boolean {
  return turningPoints(op, 0.8 * band).length > (0.8 * 2 * op.length) / period;
}

function tryCase(cause: TrueCause, mustKeepCycling: boolean, draw: Draw): SimulatedCase | null {
  const seed = Math.floor(draw.uniform() * 2 ** 31);
  const [trial, mended, scenario] = [false, true, false].map((isMended) =>
    drawScenario(cause, seed, isMended),
  );
  if (!trial || !mended || !scenario || scenario.period > TRIAL_STEPS / 5) return null;
  const settling = Math.round(2 * scenario.period);
  const trialSteps = trial.stiction ? TRIAL_STEPS : Math.round(8 * scenario.period);
  const noiseless = run(trial.setup, settling, trialSteps);
  const spread = errorSpread(noiseless);
  const isCompared = cause === 'disturbance' || trial.stiction !== null;
  if (isCompared && spread < LEAST_HARM * errorSpread(run(mended.setup, settling, trialSteps))) return null;

  const period = trial.stiction ? periodOfValve(noiseless, trial.stiction) : scenario.period;
  if (mustKeepCycling && trial.stiction && !keepsCycling(noiseless, trial.stiction, period)) return null;
  const stride = Math.max(1, Math.round(period / draw.spread(cause === 'none' ? 5 : 9, 250)));
  const cycles = cause === 'none' ? draw.spread(8, 400) : draw.spread(3, 80);
  const steps = stride * clamp(Math.round((cycles * period) / stride), SAMPLES.fewest, SAMPLES.most);
  if (steps > MOST_STEPS || period < 7.5) return null;
  const sensor = drawSensor({ cause, spread, period, from: settling, to: settling + steps }, draw);
  const loop = run({ ...scenario.setup, sensor }, settling, steps);
  return faultShows(cause, loop, scenario.stiction, period)
    ? logCase(cause, scenario, loop, stride, draw)
    : null;
}

export const CAUSE_SHARES: Record<TrueCause, number> = {
  stiction: 30,
  none: 20,
  disturbance: 18,
  tuning: 12,
  deadband: 5,
  saturation: 5,
  quantisation: 5,
  sensor: 5,
};

/** One loop of a varied plant. The cause is drawn by `CAUSE_SHARES` unless it is given. */
export function drawCase(random: Random, given?: TrueCause): SimulatedCase {
  const draw = drawFrom(random.fork());
  const cause = given ?? draw.pick(CAUSE_SHARES);
  const mustKeepCycling = draw.chance(0.6);
  for (;;) {
    const found = tryCase(cause, mustKeepCycling, draw);
    if (found) return found;
  }
}
