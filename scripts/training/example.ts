import { detectSensorFault } from '../../src-main/engines/loops/detectors/sensor.ts';
import { gatherEvidence, type ValveEvidence } from '../../src-main/engines/loops/evidence/gather-evidence.ts';
import { gatherSizeEvidence } from '../../src-main/engines/loops/evidence/size-evidence.ts';
import { valveObstacle } from '../../src-main/engines/loops/evidence/valve-obstacle.ts';
import { cycleFeatures, measureFeedback } from '../../src-main/engines/loops/oscillation/cycle-feedback.ts';
import { judgingWindows } from '../../src-main/engines/loops/preparation/judging-windows.ts';
import { drawCase } from './cases/random-case.ts';
import type { TrueCause } from './cases/random-scenario.ts';
import { awayFromLimits, studyLoop } from '../../src-main/engines/loops/study-loop.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';

type Features = Record<string, number>;

/** One simulated loop, as the diagnosis sees it. */
export interface Example {
  cause: TrueCause;
  valve: ValveEvidence['features'];
  waveforms: Float64Array[];
  /** Of a faulty valve. */
  size?: { features: Features; logRatio: number; jumpShare: number };
  /** Of a loop that cycles with a healthy valve. */
  cycle?: Features;
}

/** Null where the diagnosis would not weigh the valve. */
export default function exampleOf(seed: number): Example | null {
  const { record, cause, stiction } = drawCase(createRandom(seed));
  const window = judgingWindows(record).at(-1);
  const segment = window && detectSensorFault(window).sound;
  if (!segment) return null;
  const study = awayFromLimits(studyLoop(segment, record.type));
  if (valveObstacle(study)) return null;
  const evidence = gatherEvidence(study);
  const { features: valve, waveforms } = evidence;
  if (stiction) {
    const { firstEstimate, features } = gatherSizeEvidence(study, evidence);
    const logRatio = Math.log(stiction.band / firstEstimate);
    return {
      cause,
      valve,
      waveforms,
      size: { features: { ...valve, ...features }, logRatio, jumpShare: stiction.slipJump / stiction.band },
    };
  }
  const cycles =
    study.cycles.all.length > 0 &&
    !study.cycles.inSetPoint &&
    ['tuning', 'disturbance', 'none'].includes(cause);
  return {
    cause,
    valve,
    waveforms,
    cycle: cycles ? { ...valve, ...cycleFeatures(study, measureFeedback(study, evidence.sign)) } : undefined,
  };
}
