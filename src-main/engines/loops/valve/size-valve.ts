import type { Size, ValveSize } from '../../../../src-shared/loops/assessment.ts';
import { clamp } from '../../numerics/statistics.ts';
import type { ValveEvidence } from '../evidence/gather-evidence.ts';
import type { SizeEvidence } from '../evidence/size-evidence.ts';
import { LEARNED } from '../learned/learned-models.ts';
import { estimate, evaluate } from '../learned/network.ts';

/** Of S. No sticky valve in training jumped by less. */
const LEAST_JUMP = 0.06;

/** Where one network sees a jump and the other sizes it at nothing, the data leave its size open. */
const jumpShares = (estimated: Size): number[] =>
  estimated[1] < LEAST_JUMP ? [LEAST_JUMP, 0.5, 1] : estimated.map((share) => clamp(share, LEAST_JUMP, 1));

/** S and J of a faulty valve: the fits' estimate, corrected for the biases that they showed on simulated loops. */
export function sizeValve(
  evidence: ValveEvidence,
  { firstEstimate, features: own }: SizeEvidence,
): ValveSize {
  const features = { ...evidence.features, ...own };
  const [low, best, high] = estimate(LEARNED.band, features);
  // The fits mostly read low. Only dead time makes them read high, and that cannot be told from the band itself.
  const logRatios = [low, Math.max(0, best), high - Math.min(0, best)];
  const band = logRatios.map((logRatio) => firstEstimate * Math.exp(logRatio)) as Size;
  const jumps = evaluate(LEARNED.backlash, features) < 0;
  const shares = jumps ? jumpShares(estimate(LEARNED.slipJump, features)) : [0, 0, 0];
  return { band, slipJump: shares.map((share, i) => share * band[i === 2 ? 2 : 1]) as Size };
}
