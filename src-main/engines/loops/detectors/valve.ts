import type { ValveAssessment, ValveSize } from '../../../../src-shared/loops/assessment.ts';
import { DOUBTFUL_PROBABILITY } from '../../../../src-shared/loops/statements.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { clamp, median } from '../../numerics/statistics.ts';
import { gatherEvidence, liveliestWindow, type ValveEvidence } from '../evidence/gather-evidence.ts';
import { scatterOf } from '../evidence/reversals.ts';
import { gatherSizeEvidence } from '../evidence/size-evidence.ts';
import { fewLevelsObstacle, valveObstacle } from '../evidence/valve-obstacle.ts';
import { LEARNED } from '../learned/learned-models.ts';
import { logistic } from '../learned/network.ts';
import { classifyValve } from '../learned/valve-classifier.ts';
import { isPolled } from '../preparation/polling.ts';
import { endOf, movingSetPoint } from '../preparation/segment.ts';
import { awayFromLimits, type LoopStudy } from '../study-loop.ts';
import { measureLoggedValve } from '../valve/logged-valve.ts';
import type { ValveObservation } from '../valve/observe-valve.ts';
import { ignoredDemand } from '../valve/seized-valve.ts';
import { sizeValve } from '../valve/size-valve.ts';
import { measureStepTest } from '../valve/step-test.ts';
import { unansweredTravel } from '../valve/unanswered-travel.ts';
import { CLEAR, findingIn, type Detection } from './detection.ts';
import { withoutFault } from './valve-doubt.ts';

export interface ValveDetection {
  detection: Detection;
  assessment: ValveAssessment | null;
  evidence: ValveEvidence | null;
  /** The thesis's picture of a faulty valve. */
  observation: ValveObservation | null;
}

/** For a valve of which nothing more is said. */
export const unweighed = (
  detection: Detection,
  evidence: ValveDetection['evidence'] = null,
): ValveDetection => ({ detection, assessment: null, evidence, observation: null });

/** No simulator is so like a plant that it could make us surer than this. */
const MAXIMUM_PROBABILITY = 0.98;
/** In percent. A new valve may have this much play. */
const TINY_BAND = 0.15;
/** In percent. A band of this size counts as half of the worst. */
const SERIOUS_BAND = 3;
/** PV followed OP where something other than PV itself moved it, and no band improves on that. */
const hasAnswered = ({ features, windows }: ValveEvidence): boolean =>
  Math.max(features.setPointShare, features.manualShare) > 0.5 &&
  Math.min(...windows.map(({ swing }) => swing.free.error)) < 0.5;

/** Among an operator's steps, a fit that a healthy valve matches and that predicts nothing is no ground for a repair. */
const isWithinChance = ({ features, windows, chanceLogErrorRatio }: ValveEvidence): boolean =>
  features.setPointKurtosis > 1 &&
  features.predictorRatio < 0 &&
  chanceLogErrorRatio > 0.7 * median(windows.map(({ edges }) => edges.logErrorRatio));

/** PV is logged only now and then; or no controller accounts for OP, as when the set point's moves were not logged. */
function mayLackData({ segment, controller, cycles }: LoopStudy): boolean {
  const isAccountedFor = controller?.kind === 'pi' && controller.explainedVariance > 0.9;
  const hasOtherGrounds = cycles.all.length > 0 || movingSetPoint(segment) || segment.manual.includes(1);
  return isPolled(segment.pv) || !(isAccountedFor || hasOtherGrounds);
}

function liveliestOf(evidence: ValveEvidence): ValveAssessment['liveliest'] {
  const { window, swing } = liveliestWindow(evidence).swing.fitter;
  const latest = leastBy(evidence.windows, ({ swing: { fitter } }) => -fitter.window.startTime).swing.fitter;
  return { until: endOf(window), isPast: latest.swing < swing / 2 };
}

function assessFromFits(study: LoopStudy, evidence: ValveEvidence): ValveAssessment {
  const { windows, isSignSuspect } = evidence;
  const { logOdds, looksSound } = classifyValve(LEARNED.faultyValve, evidence);
  const reversals = windows.flatMap((window) => window.reversals);
  const travels = reversals.filter(({ answer }) => answer !== null).map(({ travel }) => travel);
  return {
    probability: clamp(
      logistic(logOdds),
      1 - MAXIMUM_PROBABILITY,
      looksSound || isWithinChance(evidence) || mayLackData(study)
        ? DOUBTFUL_PROBABILITY
        : MAXIMUM_PROBABILITY,
    ),
    source: 'fit',
    size: null,
    opInPercent: study.segment.opInPercent,
    reversals: reversals.length,
    logErrorRatio: median(windows.map(({ edges }) => edges.logErrorRatio)),
    chanceLogErrorRatio: evidence.chanceLogErrorRatio,
    lostTravel: travels.length > 2 && scatterOf(travels) < 0.25 ? median(travels) : null,
    hasAnswered: hasAnswered(evidence),
    isSignSuspect,
    liveliest: liveliestOf(evidence),
  };
}

function faultOf(
  { cycles }: LoopStudy,
  { probability, opInPercent }: ValveAssessment,
  { band, slipJump }: ValveSize,
): Detection {
  const size = opInPercent ? band[1] / (band[1] + SERIOUS_BAND) : 0.5;
  const jumps = slipJump[1] > 0;
  const harm = (jumps ? 0.65 : 0.58) + 0.22 * size + 0.12 * cycles.errorShare;
  return { finding: { code: jumps ? 'sticky-valve' : 'backlash', harm, confidence: probability } };
}

/** A logged position settles it, and a step test in manual gives its size. */
function weighValve(study: LoopStudy): ValveDetection {
  const { segment } = study;
  const obstacle = valveObstacle(study);
  const evidence = obstacle ? null : gatherEvidence(study);
  const demand = ignoredDemand(segment);
  // Where PV follows OP, it is the position's signal that has died.
  if (demand !== null && !(evidence && hasAnswered(evidence)))
    return unweighed({ finding: { code: 'seized-valve', demand, harm: 1, confidence: MAXIMUM_PROBABILITY } });
  if (!evidence) return unweighed({ notAssessed: obstacle ?? 'not-exercised' });

  const logged = measureLoggedValve(segment);
  const fitted = assessFromFits(study, evidence);
  const loggedChance = logged?.condition === 'free' ? 1 - MAXIMUM_PROBABILITY : MAXIMUM_PROBABILITY;
  const assessment: ValveAssessment = logged
    ? {
        ...fitted,
        source: 'logged-position',
        probability: loggedChance,
        reversals: logged.reversals,
        hasAnswered: true,
      }
    : fitted;
  const doubt = logged ? null : fewLevelsObstacle(study, assessment.probability > 0.5);
  if (doubt) return unweighed({ notAssessed: doubt });
  if (assessment.probability <= 0.5)
    return { detection: withoutFault(study, evidence, assessment), assessment, evidence, observation: null };

  const sizes = gatherSizeEvidence(study, evidence);
  const tested = logged ? null : measureStepTest(segment);
  const { band, slipJump } = logged ?? tested ?? sizeValve(evidence, sizes);
  const size: ValveSize = { band, slipJump: logged?.condition === 'backlash' ? [0, 0, 0] : slipJump };
  if (segment.opInPercent && band[1] < TINY_BAND)
    return {
      detection: CLEAR,
      assessment: { ...assessment, probability: 1 - assessment.probability },
      evidence,
      observation: null,
    };
  return {
    detection: faultOf(study, assessment, size),
    assessment: { ...assessment, size, ...(tested && { source: 'step-test', reversals: tested.reversals }) },
    evidence,
    observation: sizes.observation,
  };
}

/** Weighs the valve on all of the segment that is away from OP's limits. */
export function detectValveFault(study: LoopStudy): ValveDetection {
  const weighed = weighValve(awayFromLimits(study));
  const isFaulty = (findingIn(weighed.detection)?.confidence ?? 0) > 0.5;
  const travel =
    isFaulty || weighed.assessment?.source === 'logged-position' ? null : unansweredTravel(study);
  if (travel === null) return weighed;
  // A valve that never moves shows no band, so the fits say nothing of it.
  const finding = { code: 'suspect-valve', unansweredTravel: travel, harm: 0.9, confidence: 0.5 } as const;
  return { ...weighed, detection: { finding }, assessment: null };
}
