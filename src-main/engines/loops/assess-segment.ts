import type { Assessment, DetectorName, Finding } from '../../../src-shared/loops/assessment.ts';
import type { IdentifiedProcess, ProcessModel } from '../../../src-shared/loops/control.ts';
import type { Oscillation } from '../../../src-shared/loops/diagnosis.ts';
import { REPAIR_PROBABILITY } from '../../../src-shared/loops/statements.ts';
import { identifyProcess } from '../control/identify-process.ts';
import { sum } from '../numerics/statistics.ts';
import { blankAssessment, isValveFault, worstFirst } from './assessment.ts';
import { detectCycle, runsFromStopToStop } from './detectors/cycle.ts';
import { CLEAR, findingIn, type Detection } from './detectors/detection.ts';
import { detectMode } from './detectors/mode.ts';
import { detectOffset } from './detectors/offset.ts';
import { detectQuantisation } from './detectors/quantisation.ts';
import { detectSaturation } from './detectors/saturation.ts';
import { detectSensorFault } from './detectors/sensor.ts';
import { detectSluggish } from './detectors/sluggish.ts';
import { SUSPECT_PROBABILITY } from './detectors/valve-doubt.ts';
import { detectValveWear } from './detectors/valve-wear.ts';
import { detectValveFault, unweighed, type ValveDetection } from './detectors/valve.ts';
import type { LoopRecord } from './loop-record.ts';
import { restingState } from './normal-state.ts';
import type { CycleFeedback } from './oscillation/cycle-feedback.ts';
import { swingAt } from './oscillation/find-cycles.ts';
import { endOf, type Segment } from './preparation/segment.ts';
import { awayFromLimits, studyLoop, type LoopStudy } from './study-loop.ts';
import { findStepTest } from './valve/step-test.ts';
import { valveGainRatio } from './valve/valve-curve.ts';

/** What the plots are drawn from. */
export interface Grounds {
  study: LoopStudy;
  valve: ValveDetection;
  feedback: CycleFeedback | null;
}

type Detections = Partial<Record<DetectorName, Detection>>;

/** Where another fault has spoilt the data, only a chance this low clears the valve. */
const CLEARED_DESPITE_A_FAULT = 0.25;
const EXPLAINED: Detection = { notAssessed: 'other-fault' };

/** A coarse measurement steps as a sticky valve does, and a limit or a faulty sensor leaves the valve little to show. */
function inTheLightOf(
  { quantisation, saturation, sensor }: Detections,
  valve: ValveDetection,
): ValveDetection {
  const { assessment } = valve;
  if (assessment?.source !== 'fit') return valve;
  const { probability } = assessment;
  const isMimicked = findingIn(quantisation) && probability > SUSPECT_PROBABILITY;
  const isObscured =
    (findingIn(saturation) || findingIn(sensor)) &&
    probability <= 0.5 &&
    probability > CLEARED_DESPITE_A_FAULT;
  return isMimicked || isObscured ? unweighed(EXPLAINED, valve.evidence) : valve;
}

/** The cycles, or the uneven swing of a valve that sticks without one. */
function oscillationsOf(
  { cycles, segment, automatic }: LoopStudy,
  { assessment, evidence }: ValveDetection,
): Oscillation[] {
  if (!automatic && findStepTest(segment)) return [];
  const swingsUnevenly =
    assessment?.size &&
    assessment.reversals > 4 &&
    evidence &&
    evidence.features.manualShare < 0.5 &&
    evidence.features.errorShare > 0.5;
  return cycles.all.length === 0 && swingsUnevenly
    ? [swingAt(segment, cycles.spectrum, evidence.periodSeconds)]
    : cycles.all;
}

/** What the loop list says of a loop. */
type LoopRole = Pick<LoopRecord, 'normally' | 'isMaster'>;

/** A master has no valve, so what looks like a faulty one must come from its slave. The fits still serve its cycle. */
function asMaster(
  { cycles }: LoopStudy,
  { detection, evidence }: ValveDetection,
): [ValveDetection, Detection | null] {
  const fault = findingIn(detection);
  const swingsLikeAValve =
    cycles.all.length > 0 && fault && isValveFault(fault) && fault.confidence >= REPAIR_PROBABILITY;
  return [
    unweighed({ notAssessed: 'no-valve' }, evidence),
    swingsLikeAValve
      ? { finding: { code: 'slave-cycle', harm: 0.18 + 0.15 * cycles.errorShare, confidence: 1 } }
      : null,
  ];
}

function runDetectors(
  study: LoopStudy,
  sensor: Detection,
  { normally, isMaster }: LoopRole,
): Grounds & { detections: Detections; process: IdentifiedProcess } {
  const signals = {
    sensor,
    quantisation: detectQuantisation(study),
    saturation: detectSaturation(study),
    mode: detectMode(study, normally),
  };
  const saturation = findingIn(signals.saturation);
  const isAtNormalLimit =
    saturation?.code === 'saturated' && normally === (saturation.limit === 'lower' ? 'shut' : 'open');
  const weighed =
    isAtNormalLimit && awayFromLimits(study) === study
      ? unweighed({ notAssessed: 'not-exercised' })
      : inTheLightOf(signals, detectValveFault(study));
  const [valve, slaveCycle] = isMaster ? asMaster(study, weighed) : [weighed, null];
  const fault = findingIn(valve.detection);
  const isValveFaulty = fault !== null && (fault.confidence > 0.5 || 'unansweredTravel' in fault);
  const isSaturated = saturation !== null;
  const { op } = study.automatic ?? study.segment;
  const isUnreadable =
    'notAssessed' in valve.detection &&
    ['compressed', 'fast-cycle', 'coarse-op'].includes(valve.detection.notAssessed);
  const isLinear = !isValveFaulty && !slaveCycle && !isUnreadable && !findingIn(signals.quantisation);
  const process: IdentifiedProcess = isValveFaulty
    ? { model: null, reason: 'faulty-valve' }
    : identifyProcess(study.segment);
  const { detection: cycle, feedback } =
    isLinear && (!isSaturated || runsFromStopToStop(op))
      ? detectCycle(study, valve.evidence, process)
      : { detection: slaveCycle ?? EXPLAINED, feedback: null };
  const isTooLively = ['tight', 'too-much-integral'].includes(findingIn(cycle)?.code ?? '');
  const isCalm = isLinear && !isSaturated && !isTooLively;
  const sluggish = isCalm ? detectSluggish(study, { process }) : EXPLAINED;
  // A sluggish loop reverses seldom. That is no mark against a valve which looks sound.
  const isDoubtExplained = findingIn(sluggish) && fault && fault.confidence <= CLEARED_DESPITE_A_FAULT;
  const detections = {
    ...signals,
    saturation: isAtNormalLimit ? CLEAR : signals.saturation,
    valve: isDoubtExplained ? CLEAR : valve.detection,
    // A loop that is meant to be in manual only watches its PV.
    cycle: normally === 'manual' && !study.automatic ? CLEAR : cycle,
    sluggish,
    offset: isSaturated ? EXPLAINED : detectOffset(study),
    wear: isTooLively ? EXPLAINED : detectValveWear(study),
  };
  return { study, valve, feedback, detections, process };
}

/** Understands the loop, and then lets each detector look at it. One whose premise another has removed does not. */
export function assessSegment(
  segment: Segment,
  { type, pvUnit, ...role }: Pick<LoopRecord, 'type' | 'pvUnit'> & LoopRole,
  givenModel?: ProcessModel,
  freeze?: Finding | null,
): { assessment: Assessment; grounds: Grounds | null } {
  const { detection: sensor, sound } = freeze
    ? { detection: { finding: freeze }, sound: null }
    : detectSensorFault(segment);
  const grounds = sound && runDetectors(studyLoop(sound, type, givenModel), sensor, role);
  const detections = Object.entries<Detection>(grounds?.detections ?? { sensor, valve: EXPLAINED });
  const range = { from: segment.startTime, to: endOf(segment) };
  const seconds = segment.pv.length * segment.stepSeconds;
  const assessment: Assessment = {
    ...blankAssessment(pvUnit, null),
    findings: worstFirst(detections.flatMap(([, detection]) => findingIn(detection) ?? [])),
    notAssessed: Object.fromEntries(
      detections.flatMap(([name, detection]) =>
        'notAssessed' in detection ? [[name, detection.notAssessed]] : [],
      ),
    ),
    coverage: {
      judgedSeconds: seconds,
      totalSeconds: seconds,
      bridged: sum(new Float64Array(segment.bridged)),
    },
    range,
    decidedOn: range,
  };
  if (!grounds) return { assessment, grounds };
  const { study, valve, process } = grounds;
  const restsIn = restingState(study.segment, role.normally);
  const showsCurve =
    segment.opInPercent &&
    type !== 'level' &&
    !role.isMaster &&
    !restsIn &&
    !findingIn(grounds.detections.saturation);
  return {
    grounds,
    assessment: {
      ...assessment,
      ...(restsIn && { restsIn }),
      valve: valve.assessment,
      oscillations: oscillationsOf(study, valve),
      controller: study.controller,
      process,
      valveGainRatio: showsCurve ? valveGainRatio(study.segment) : null,
    },
  };
}
