import type { Oscillation, ProcessModel } from '../../../../src-shared/diagnosis.ts';
import { isConstant } from '../../numerics/statistics.ts';
import { processSign } from '../identification/process-sign.ts';
import type { Cycles } from '../oscillation/find-cycles.ts';
import type { Stretch } from '../preparation/usable-stretch.ts';
import { assessFeedback, type FeedbackFinding } from './assess-feedback.ts';
import { assessStiction, type StictionFinding } from './assess-stiction.ts';

/** One kind for each thing that can be said about a loop with usable data. */
export type FindingKind =
  | 'sticky-valve'
  | 'tight-tuning'
  | 'load-cycle'
  | 'set-point-cycle'
  | 'still-output'
  | 'fast-cycle'
  | 'no-response'
  | 'slow-swing'
  | 'steady';

export interface Finding {
  kind: FindingKind;
  oscillations: Oscillation[];
  stiction?: StictionFinding;
  feedback?: FeedbackFinding | null;
}

/** With fewer, the third harmonic, which carries the valve's signature, is lost. */
export const FEWEST_SAMPLES_PER_CYCLE = 7;
/** Without a regular cycle to explain, the valve is blamed only on clear evidence. */
const UNEVEN_THRESHOLD = 0.7;
/** A well-tuned loop amplifies no frequency by much more than this. */
const TIGHT_AMPLIFICATION = 1.3;

/** Tries the causes in turn: first the valve, then the set point, then the controller. */
export function findCause(stretch: Stretch, cycles: Cycles, model: ProcessModel | undefined): Finding {
  const oscillations = cycles.regular;
  const regular = oscillations.length > 0;
  const quiet: Finding = { kind: cycles.tooSlow ? 'slow-swing' : 'steady', oscillations };
  const cycle = regular ? oscillations[0] : cycles.uneven;
  if (!cycle) return quiet;
  if (isConstant(stretch.op)) return { kind: 'still-output', oscillations };
  const { periodSeconds } = cycle;
  if (periodSeconds < FEWEST_SAMPLES_PER_CYCLE * stretch.stepSeconds) {
    return regular ? { kind: 'fast-cycle', oscillations } : quiet;
  }

  const sign = model ? Math.sign(model.gain) : processSign(stretch, periodSeconds);
  const stiction = assessStiction(stretch, periodSeconds, sign, model);
  if (!regular) {
    const sticks = stiction.probability > UNEVEN_THRESHOLD;
    return sticks ? { kind: 'sticky-valve', oscillations: [cycle], stiction } : quiet;
  }
  if (stiction.probability > 0.5) return { kind: 'sticky-valve', oscillations, stiction };
  if (cycles.inSetPoint) return { kind: 'set-point-cycle', oscillations, stiction };

  const feedback = assessFeedback(stretch, periodSeconds, sign, model);
  if (!feedback) return { kind: 'no-response', oscillations, stiction };
  const kind = feedback.amplification > TIGHT_AMPLIFICATION ? 'tight-tuning' : 'load-cycle';
  return { kind, oscillations, stiction, feedback };
}
