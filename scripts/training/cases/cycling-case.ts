import { removeDrift, subtract } from '../../../src-main/engines/numerics/filters.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import {
  clamp,
  mean,
  median,
  quantiles,
  standardDeviation,
} from '../../../src-main/engines/numerics/statistics.ts';
import { turningPoints } from '../../../src-main/engines/numerics/turning-points.ts';
import {
  startLoop,
  type LoopSetup,
  type SimulatedLoop,
} from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Stiction } from '../../../src-main/engines/loops/simulation/sticky-valve.ts';
import type { Draw } from './draw.ts';
import { stemShowsInPv } from './fault-shows.ts';
import { drawScenario, type TrueCause } from './random-scenario.ts';
import { drawSensor } from './random-sensor.ts';
import { logCase, type SimulatedCase } from './simulated-case.ts';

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

/** Many valves come to rest for long spells, but those that engineers ask about mostly cycle on and on. */
function keepsCycling({ op }: SimulatedLoop, { band }: Stiction, period: number): boolean {
  return turningPoints(op, 0.8 * band).length > (0.8 * 2 * op.length) / period;
}

/** A loop at its usual work, logged for a number of its own cycles. Null if the fault does not show. */
export function tryCyclingCase(cause: TrueCause, mustKeepCycling: boolean, draw: Draw): SimulatedCase | null {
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
  const isHidden = scenario.stiction && !mustKeepCycling && !stemShowsInPv(scenario.plant, loop, stride);
  return !isHidden && faultShows(cause, loop, scenario.stiction, period)
    ? logCase({ ...scenario, cause }, loop, stride, draw)
    : null;
}
