import { assessFeedback, feedbackFeatures } from '../../src-main/engines/loops/causes/assess-feedback.ts';
import { gatherEvidence } from '../../src-main/engines/loops/evidence/gather-evidence.ts';
import { gatherSizeEvidence } from '../../src-main/engines/loops/evidence/size-evidence.ts';
import type { Features } from '../../src-main/engines/loops/learned/linear-model.ts';
import { findCycles } from '../../src-main/engines/loops/oscillation/find-cycles.ts';
import { usableStretch } from '../../src-main/engines/loops/preparation/usable-stretch.ts';
import { drawCase } from '../../src-main/engines/loops/simulation/cases/random-case.ts';
import type { TrueCause } from '../../src-main/engines/loops/simulation/cases/random-scenario.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';

/** One simulated loop, as the diagnosis sees it. */
export interface Example {
  cause: TrueCause;
  valveFeatures: Features;
  /** Of a faulty valve. */
  size?: { features: Features; logRatio: number; jumpShare: number };
  /** Of a loop whose valve is healthy. */
  loopFeatures?: Features;
}

/** Null for the faults that plain rules find. */
export default function exampleOf(seed: number): Example | null {
  const { record, cause, stiction } = drawCase(createRandom(seed));
  if (cause === 'saturation' || cause === 'quantisation' || cause === 'sensor') return null;
  const stretch = usableStretch(record);
  const cycles = findCycles(stretch);
  const evidence = gatherEvidence(stretch, cycles, record.type);
  const valveFeatures = evidence.features;
  if (stiction) {
    const { firstEstimate, features } = gatherSizeEvidence(stretch, evidence);
    const size = {
      features,
      logRatio: Math.log(stiction.band / firstEstimate),
      jumpShare: stiction.slipJump / stiction.band,
    };
    return { cause, valveFeatures, size };
  }
  const period = cycles.regular.at(0)?.periodSeconds ?? evidence.periodSeconds;
  const feedback = assessFeedback(stretch, period, evidence.sign, undefined);
  return { cause, valveFeatures, loopFeatures: { ...valveFeatures, ...feedbackFeatures(feedback, cycles) } };
}
