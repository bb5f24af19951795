import { formatTravel } from '../../../../src-shared/display/figures.ts';
import { formatNumber } from '../../../../src-shared/display/format.ts';
import { withUnit } from '../../../../src-shared/display/text.ts';
import type {
  Assessment,
  Finding,
  FindingOf,
  Obstacle,
  ValveAssessment,
} from '../../../../src-shared/loops/assessment.ts';
import type { Statement } from '../../../../src-shared/loops/diagnosis.ts';
import type { Action, FindingName } from '../../../../src-shared/loops/findings.ts';
import type { NormalState } from '../../../../src-shared/loops/loop-config.ts';
import { REPAIR_PROBABILITY } from '../../../../src-shared/loops/statements.ts';
import { isIdle, obstacleToClearing } from '../assessment.ts';

const VALVE_TEST =
  'Test the valve, which takes five minutes. In manual, step OP by 0.5 % every 20 s: four times up, eight down, and four up. A good valve moves PV at every step. If PV has not moved, go on the same way until it does. On a slow process, wait longer at each.';
/** Below this chance, the tuning's guilt is checked before it is changed. */
const RETUNE_PROBABILITY = 0.7;
/** Of the samples. */
const MANY_SPIKES = 0.005;

const ABNORMAL_STATES: Record<NormalState, string> = {
  auto: 'The loop is in cascade, and is normally in automatic',
  cascade: 'The loop is out of cascade',
  manual: 'The loop is in automatic, and is normally in manual',
  shut: 'The valve is open, and is normally shut',
  open: 'The valve is throttling, and is normally open',
};

const say = (finding: FindingName, action: Action, headline: string, advice: string): Statement => ({
  finding,
  action,
  headline: `${headline}.`,
  advice,
});

function faultyValve({ code, confidence }: Finding, valve: ValveAssessment | null): Statement {
  const percent = valve?.opInPercent ? formatTravel(valve.size?.band[1]) : null;
  const size = (preposition: string): string => (percent ? ` ${preposition} about ${percent}` : '');
  const isSure = confidence >= REPAIR_PROBABILITY;
  if (code === 'backlash')
    return isSure
      ? say(
          code,
          'repair',
          `Valve has backlash${size('of')}`,
          'Ask maintenance to check the linkage and positioner for play, and the packing for friction.',
        )
      : say(code, 'test', `Valve may have backlash${size('of')}`, VALVE_TEST);
  return isSure
    ? say(
        'sticky-valve',
        'repair',
        `Valve sticks${size('by')}`,
        'Ask maintenance to check the packing and positioner. Retuning will not cure it.',
      )
    : say('sticky-valve', 'test', `Valve may stick${size('by')}`, VALVE_TEST);
}

function cycleFromTuning(
  { code, confidence, isIntegrating }: FindingOf<'tight' | 'too-much-integral'>,
  isMaster: boolean,
): Statement {
  const [headline, cure] =
    code === 'tight'
      ? ['The tuning looks too tight', 'Lower the gain by a third.']
      : [
          'The controller has too much integral action',
          `Lengthen the integral time threefold${isIntegrating ? ', or raise the gain. A lower gain would make it worse' : ''}.`,
        ];
  return confidence >= RETUNE_PROBABILITY
    ? say(
        code,
        'retune',
        headline,
        `${cure} If the cycle only slows, test ${isMaster ? "its slave's" : 'the'} valve.`,
      )
    : say(
        code,
        'retune',
        headline,
        `Put the loop in manual for two cycles. If the cycle goes on, look upstream. If it stops: ${cure}`,
      );
}

export function statementOf(finding: Finding, { valve, pvUnit, notAssessed }: Assessment): Statement {
  const isMaster = notAssessed.valve === 'no-valve';
  switch (finding.code) {
    case 'sticky-valve':
    case 'backlash':
      return faultyValve(finding, valve);
    case 'suspect-valve':
      return finding.unansweredTravel
        ? say(
            'unknown',
            'test',
            'PV does not answer OP',
            'Watch the stem while OP is stepped in manual. If it stands still, the valve has seized. If it moves, check the supply and the transmitter.',
          )
        : say('unknown', 'test', 'The data do not clear the valve', VALVE_TEST);
    case 'seized-valve':
      return say(
        'sticky-valve',
        'repair',
        'Valve does not move',
        'Ask maintenance to check the air supply, actuator and stem, and that the position signal is live.',
      );
    case 'frozen-sensor':
      return say(
        'sensor',
        'repair',
        'The measurement freezes',
        'Ask the instrument technician to check the transmitter, its impulse lines and its signal path.',
      );
    case 'spiking-sensor':
      return say(
        'sensor',
        finding.share < MANY_SPIKES ? 'look' : 'repair',
        'The measurement has spikes',
        'Ask the instrument technician to check the transmitter, its wiring and its shielding.',
      );
    case 'saturated':
      return say(
        'saturated',
        'look',
        'The controller output is often at its limit',
        isMaster
          ? 'Check that its slave can deliver what is asked of it, and the output limits.'
          : "Check the valve's size, the supply to it and the output limits. If the loop cycles quickly against the limit, lower the gain first.",
      );
    case 'quantisation':
      return say(
        'quantisation',
        'look',
        'The measurement is too coarse',
        "Check the transmitter's range and resolution, and how the historian rounds this tag.",
      );
    case 'tight':
    case 'too-much-integral':
      return cycleFromTuning(finding, isMaster);
    case 'load-cycle':
      return say(
        'disturbance',
        'look',
        'The cycle seems to come from outside this loop',
        'Look upstream for a loop with the same cycle. To confirm, check that it goes on in manual.',
      );
    case 'set-point-cycle':
      return say(
        'disturbance',
        'look',
        'The loop follows a cycling set point',
        'Look at the controller or program that writes this set point.',
      );
    case 'slave-cycle':
      return say(
        'disturbance',
        'look',
        'It swings as if through a sticky valve, and has none of its own',
        "Look at its slave's valve. If that is sound, look for a gap or a deadband between the two controllers.",
      );
    case 'abnormal-state':
      return say(
        'manual',
        'look',
        ABNORMAL_STATES[finding.normally],
        'Ask the operators why. If this is how it is now meant to run, correct the loop list.',
      );
    case 'still-output':
      return say(
        'disturbance',
        'look',
        'PV cycles while the controller output stands still',
        'Look upstream for the same cycle, and check that the positioner is not hunting.',
      );
    case 'sluggish':
      return say(
        'sluggish',
        'retune',
        'The loop is sluggish',
        `Raise the gain, or shorten the integral time. If it was detuned to hide a cycle, test ${isMaster ? "its slave's" : 'the'} valve first.`,
      );
    case 'offset':
      return say(
        'offset',
        'retune',
        `PV stays ${withUnit(formatNumber(Math.abs(finding.offset), 2), pvUnit)} ${finding.offset > 0 ? 'above' : 'below'} its set point`,
        'Add integral action, or shorten the integral time, unless the offset is intended.',
      );
    case 'valve-wear':
      return say(
        'valve-wear',
        'retune',
        `OP chases noise and wears ${isMaster ? "its slave's" : 'the'} valve`,
        'Filter PV or lower the gain, and take out any derivative action.',
      );
    case 'on-off':
      return say(
        'on-off',
        'none',
        'On-off control, which cycles by design',
        'Nothing to do. For a smaller cycle, narrow the gap between its switching points.',
      );
    case 'manual':
      return say(
        'manual',
        'look',
        'The loop is left in manual',
        'Ask the operators why. A loop is often put in manual because it cycles or answers badly.',
      );
  }
}

const LONGER = 'Select or import a longer range.';

/** What is said of a loop in which nothing was found, but which cannot be called healthy. */
const OBSTACLES: Record<Obstacle, [headline: string, advice: string]> = {
  'too-short': ['Too little data to judge', LONGER],
  'bad-pv': ['PV has no good values', 'Check the PV tag in the historian, or select another time.'],
  'bad-op': ['OP has no good values', 'Check the OP tag in the historian, or select another time.'],
  'broken-up': ['The data are too broken up to judge', 'Export a range with fewer gaps.'],
  'no-times': ['The samples have no usable times', "Check the export's time column."],
  'no-movement': [
    'Neither PV nor OP moves at all',
    "Check that the loop was in service, and the historian's compression for its tags.",
  ],
  'no-data-since-repair': [
    'No data since the repair',
    'The loop is judged again as soon as new data arrive.',
  ],
  'no-data-since-retune': [
    'No data since the retune',
    'The loop is judged again as soon as new data arrive.',
  ],
  compressed: [
    'The data are too compressed to judge',
    'Turn off compression for PV and OP, or log them directly, for a few hours.',
  ],
  'fast-cycle': [
    'The loop cycles too fast for these data to show why',
    'Export the loop again with at least 20 samples per cycle.',
  ],
  'coarse-op': [
    'OP is logged too coarsely to show why the loop cycles',
    'Export OP again with more decimals.',
  ],
  'not-exercised': [
    'No fault shows, but the valve was not exercised',
    'Nothing to do now. A set point step up and down would show the valve.',
  ],
  'two-levels': [
    'Steps between two levels cannot show whether the valve sticks',
    'Nothing to do now. A few steps of 1 % each way, in manual, would show the valve.',
  ],
  'few-swings': [
    'PV swings too slowly to judge from this range',
    'Select or import a range that holds at least six swings.',
  ],
  'not-in-automatic': ['The loop was in manual', 'Select a time when the controller was in automatic.'],
  'no-set-point': ['No set point is logged', 'Export the set point too.'],
  'not-running': ['Not running', 'Nothing to do. The loop is judged once its running condition holds.'],
  'no-flow': [
    'Not running: there is no flow',
    'Nothing to do if it is meant to be stopped. Otherwise check the pump, the isolation valves and the transmitter.',
  ],
  'stays-shut': [
    'The valve stays shut throughout',
    'Nothing to do if it is normally shut. Say so in the loop list.',
  ],
  'no-valve': ['The loop is a master, and has no valve', 'Nothing to do.'],
  'other-fault': ['The valve could not be judged', 'Judge the loop again once its other faults are mended.'],
};

const RESTING_STATES = { manual: 'In manual', shut: 'Shut', open: 'Wide open' };

/** For a loop with no finding. One that controls a valve is healthy only if that was exercised, and answered. */
export function statementWithoutFindings(assessment: Assessment): Statement {
  const { oscillations, controller, restsIn } = assessment;
  if (restsIn)
    return say('healthy', 'none', `${RESTING_STATES[restsIn]}, as it normally is`, 'Nothing to do.');
  const reason = obstacleToClearing(assessment);
  const cycles = oscillations.length > 0;
  if (reason)
    return say(
      isIdle(reason) ? 'idle' : 'unknown',
      cycles && reason !== 'not-exercised' && reason !== 'two-levels' ? 'look' : 'none',
      ...OBSTACLES[reason],
    );
  const hasGap = controller?.kind === 'pi' && controller.gap !== null;
  const headline = hasGap
    ? "PV drifts within the controller's gap, as intended"
    : cycles
      ? 'The loop swings, but controls well'
      : 'No oscillation';
  return say('healthy', 'none', headline, 'Nothing to do.');
}
