import { sine } from '../../../src-main/engines/loops/simulation/signals.ts';
import { simulateLoop } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { makeRecord } from './records.ts';

export const INTEGRATOR = { gain: 1, timeConstantSeconds: null, delaySeconds: 0 };
/** The two rows of Table 4.1. */
export const FOPDT = { gain: 1, timeConstantSeconds: 15, delaySeconds: 2 };
export const MISMATCHED_FOPDT = { gain: 0.9, timeConstantSeconds: 16.5, delaySeconds: 1 };

const BASE_TUNING = { gain: 0.1, integralSeconds: 1 / 0.01 };

export const stickyIntegrator = (band = 4) => ({
  process: INTEGRATOR,
  controller: BASE_TUNING,
  stiction: { band, slipJump: band / 2 },
});
/** The thesis gives no tuning for this loop. This is the rule that cancels the process's pole. */
export const stickyFopdt = (band) => ({
  process: FOPDT,
  controller: { gain: 0.5, integralSeconds: 15 },
  stiction: { band, slipJump: band / 2 },
});
export const DISTURBED = {
  process: INTEGRATOR,
  controller: BASE_TUNING,
  outputDisturbance: sine(1, (2 * Math.PI) / 0.05),
};
/** The two rows of Table 4.2. */
export const TIGHT_INTEGRATOR = { process: INTEGRATOR, controller: { gain: 0.5, integralSeconds: 1 / 0.1 } };
export const TIGHT_FOPDT = { process: FOPDT, controller: { gain: 0.5, integralSeconds: 1 / 0.4 } };

/** White noise of variance 0.01. The thesis does not say where it enters. */
export const ON_PV = { measurementNoise: 0.1 };
export const ON_STATE = { processNoise: 0.1 };

/** 5,000 samples at 1 s in the steady state, after a set point step has set the loop going. */
export function thesisRecord(setup, seed, noise = ON_PV) {
  const settling = 1000;
  const loop = { stepSeconds: 1, setPointChange: () => 1, ...noise, ...setup };
  const { sp, pv, op } = simulateLoop(loop, settling + 5000, createRandom(seed));
  return makeRecord({ sp: sp.slice(settling), pv: pv.slice(settling), op: op.slice(settling), opUnit: '%' });
}
