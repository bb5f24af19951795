import { formatChance, formatTravel } from '../../../../src-shared/display/figures.ts';
import { formatCount, formatDuration, formatNumber } from '../../../../src-shared/display/format.ts';
import { STOP_LABELS } from '../../../../src-shared/display/stops.ts';
import { withUnit } from '../../../../src-shared/display/text.ts';
import type {
  Assessment,
  Coverage,
  Finding,
  Obstacle,
  ValveAssessment,
  ValveSize,
} from '../../../../src-shared/loops/assessment.ts';
import type { IdentifiedController } from '../../../../src-shared/loops/control.ts';
import type { Oscillation } from '../../../../src-shared/loops/diagnosis.ts';
import { stoppedSeconds } from '../../../../src-shared/loops/stops.ts';
import { FEWEST_SAMPLES_TO_CLEAR } from '../detectors/valve-doubt.ts';
import { FEWEST_SAMPLES } from '../study-loop.ts';

const percent = (share: number): string => `${formatNumber(100 * share, 2)} %`;
const amount = (value: number, unit: string | null): string => withUnit(formatNumber(value, 2), unit);
const roughFactor = (factor: number): string =>
  factor > 10 ? 'over 10' : `about ${formatNumber(factor, 2)}`;

/** The sentences whose condition holds. */
const those = (...entries: [holds: boolean, sentence: string][]): string[] =>
  entries.filter(([holds]) => holds).map(([, sentence]) => sentence);

function describeCycle(cycle: Oscillation, index: number, { pvUnit, span }: Assessment): string {
  const size = `±${amount(cycle.amplitude, pvUnit)}${span ? ` (${percent(cycle.amplitude / span)} of its span)` : ''}`;
  const period = formatDuration(cycle.periodSeconds);
  if (index > 0) return `There is another cycle of ${period}, ${size}.`;
  const pace = cycle.regularity > 1 ? `every ${period}` : `unevenly, roughly every ${period}`;
  return `PV swings by ${size} ${pace}. That is ${percent(cycle.powerShare)} of its variation.`;
}

function describeFinding(finding: Finding, unit: string | null): string[] {
  switch (finding.code) {
    case 'frozen-sensor':
      return [`PV shows exactly one value for ${percent(finding.share)} of the time, while OP moves.`];
    case 'spiking-sensor':
      return [
        `${percent(finding.share)} of the samples leap far from their neighbours, faster than a process can.`,
      ];
    case 'seized-valve':
      return [
        `OP asks for a move of ${amount(finding.demand, '%')}, and the logged position does not follow.`,
      ];
    case 'suspect-valve':
      return finding.unansweredTravel
        ? [`OP moved by ${amount(finding.unansweredTravel, '%')}, and PV did not follow.`]
        : [];
    case 'saturated':
      return [`OP rests at its ${finding.limit} limit for ${percent(finding.share)} of the time.`];
    case 'quantisation':
      return [
        `PV moves only in steps of ${amount(finding.step, unit)}, and the control error spans just a few of them.`,
      ];
    case 'tight':
    case 'too-much-integral':
      return [
        finding.amplification > 1.3
          ? `The controller feeds the cycle: it is ${roughFactor(finding.amplification)} times as large as it would be with the valve held still.`
          : 'The cycle swells and fades as a loop does that rings.',
        `At this period the controller lags by ${Math.round(finding.controllerLag)}°, so its ${finding.code === 'tight' ? 'gain' : 'integral action'} does most of the work.`,
      ];
    case 'load-cycle':
      return [
        finding.amplification > 1.3
          ? 'The cycle is not like that of a loop that rings.'
          : "The valve's own movement does not account for the cycle: it would go on with the valve held still.",
      ];
    case 'set-point-cycle':
      return ['The set point swings with the same cycle.'];
    case 'slave-cycle':
      return ['PV answers OP as it would through a sticky valve.'];
    case 'abnormal-state':
      return [`It was out of its normal state for ${percent(finding.share)} of the time.`];
    case 'still-output':
      return ['OP does not move, so the controller cannot be making the cycle.'];
    case 'sluggish':
      return [
        finding.hasMovingSetPoint
          ? `PV trails its set point by about ${formatDuration(finding.responseSeconds)}, many times what the process needs.`
          : `An error lasts about ${formatDuration(finding.responseSeconds)}, far longer than in a well-tuned loop of this type.`,
      ];
    case 'offset':
      return ['OP follows the error in proportion, with too little integral action to remove it.'];
    case 'valve-wear':
      return [
        `OP moves by ${amount(finding.meanMove, '%')} from one sample to the next, and turns round at most of them.`,
      ];
    case 'on-off':
      return ['OP has only two values, and switches as PV passes its set point.'];
    case 'manual':
      return [
        finding.isInferred
          ? `No mode is logged, but for ${percent(finding.share)} of the time OP stands still where a controller would have moved it.`
          : `The controller was in manual for ${percent(finding.share)} of the time.`,
      ];
    default:
      return [];
  }
}

function describeFaultyValve(valve: ValveAssessment, { band, slipJump }: ValveSize): string[] {
  const reversals = formatCount(valve.reversals, 'reversal');
  const travel = (size: number): string =>
    valve.opInPercent ? `about ${formatTravel(size)}` : 'the same distance';
  const jumps = slipJump[1] > 0;
  if (valve.source === 'logged-position')
    return [
      `Over ${reversals}, the logged position stands still while OP turns back, and then ${jumps ? 'jumps' : 'follows without a jump'}.`,
    ];
  if (valve.source === 'step-test')
    return [
      `OP was stepped in manual. At ${reversals} PV ignored the first steps back. ${jumps ? `The valve jumps ${travel(slipJump[1])} at a time` : 'It then followed every step'}.`,
    ];
  const saving = (logRatio: number): string => percent(1 - Math.exp(-Math.max(0, logRatio)));
  const signs = those(
    [
      valve.logErrorRatio > Math.max(0.1, 1.3 * valve.chanceLogErrorRatio),
      `A valve with a band leaves ${saving(valve.logErrorRatio)} less of PV unexplained than a free one. With a healthy valve this loop would show about ${saving(valve.chanceLogErrorRatio)}.`,
    ],
    [
      // Where the fault comes and goes, most reversals are those of noise.
      valve.lostTravel !== null && valve.lostTravel > band[1] / 2,
      `Over ${reversals}, OP went back by ${travel(valve.lostTravel ?? 0)} each time before PV answered.`,
    ],
  );
  return [
    ...(signs.length > 0
      ? signs
      : ["The shape of PV's moves, and their timing against OP, are those of a valve with a band."]),
    ...those(
      [!jumps, 'Once it moves, the valve follows OP smoothly, with no jump.'],
      [!valve.opInPercent, 'OP is not in percent of travel, so no size is given.'],
    ),
  ];
}

function describeValve({ valve, findings, notAssessed }: Assessment): string[] {
  if (notAssessed.valve === 'no-valve') return ['It is a master, so it has no valve of its own.'];
  if (!valve)
    return those([
      notAssessed.valve !== undefined && findings.length > 0,
      'The valve could not be judged on these data.',
    ]);
  if (valve.size) return describeFaultyValve(valve, valve.size);
  if (valve.source === 'logged-position')
    return [`Over ${formatCount(valve.reversals, 'reversal')}, the logged position follows OP.`];
  if (findings.some(({ code }) => code === 'suspect-valve'))
    return [
      `There are too few signs to blame the valve, and too few clean reversals to clear it. The chance of a fault is ${formatChance(valve.probability)}.`,
    ];
  if (notAssessed.valve) return [];
  return [
    valve.hasAnswered
      ? 'OP was moved, and PV followed with no lost travel.'
      : 'OP moved to and fro, and nothing in the answer of PV points to a sticky valve.',
  ];
}

const OBSTACLES: Partial<Record<Obstacle, string>> = {
  'too-short': `It takes ${FEWEST_SAMPLES} samples to find a fault, and ${FEWEST_SAMPLES_TO_CLEAR} to clear a valve.`,
  'bad-pv': 'Every PV sample in this range is bad or missing.',
  'bad-op': 'Every OP sample in this range is bad or missing.',
  'broken-up': 'No run without a gap is long enough.',
  'no-times': 'Time does not advance from one sample to the next.',
  'no-movement': 'Every sample has the same value, which a live loop seldom does.',
  compressed:
    'The historian kept only a few points of each swing and drew straight lines between them, which hides their shape.',
  'fast-cycle': 'There are too few samples in each cycle to show its shape.',
  'coarse-op':
    'OP swings by only a few of the steps in which it is logged, which would hide a valve that sticks.',
  'not-running': 'Its running condition is false, or it is still settling, for all of these data.',
  'no-flow': 'The flow is at zero, with the valve at a limit or left alone.',
  'stays-shut': 'OP is at zero for all of these data.',
  'not-exercised': 'OP hardly moved.',
  'two-levels': 'OP only went between two levels, where a valve that sticks looks like a lower gain.',
  'few-swings': 'OP turned round only a few times, and only in answer to PV.',
};

function describeCoverage({ judgedSeconds, totalSeconds, bridged }: Coverage): string[] {
  return those(
    [
      judgedSeconds < 0.98 * totalSeconds,
      `Judged on ${formatDuration(judgedSeconds)} of ${formatDuration(totalSeconds)}: the latest data without long gaps.`,
    ],
    [
      bridged > 0,
      `A line was drawn over ${formatCount(bridged, 'bad sample')}, never more than five in a row.`,
    ],
  );
}

function describeStops({ stops = [], isConditionUnknown = false, obstacle }: Assessment): string[] {
  const spent = [...Map.groupBy(stops, ({ reason }) => reason)].map(
    ([reason, own]) => `${STOP_LABELS[reason].toLowerCase()} for ${formatDuration(stoppedSeconds(own))}`,
  );
  return those(
    [spent.length > 0 && obstacle === null, `Left out: ${spent.join(', ')}.`],
    [
      isConditionUnknown,
      'The tags of its running condition have no good values at this time, so the condition was not used.',
    ],
  );
}

const describeGap = (controller: IdentifiedController | null, unit: string | null): string[] =>
  controller?.kind === 'pi' && controller.gap !== null
    ? [
        `The controller has a gap: OP rests while PV is within ${amount(controller.gap, unit)} of its set point.`,
      ]
    : [];

/** The evidence, in a plant's words. */
export function describeEvidence(assessment: Assessment): string[] {
  const { findings, oscillations, valve, valveGainRatio, pvUnit } = assessment;
  const obstacle = assessment.obstacle ?? assessment.notAssessed.valve;
  const obstacleText = obstacle && OBSTACLES[obstacle];
  return [
    ...findings.flatMap((finding) => describeFinding(finding, pvUnit)),
    ...findings
      .slice(0, 1)
      .flatMap(({ seenIn }) =>
        seenIn
          ? [
              `It comes and goes: ${seenIn[0]} of the ${seenIn[1]} parts of the data that were judged show it.`,
            ]
          : [],
      ),
    ...oscillations.map((cycle, index) => describeCycle(cycle, index, assessment)),
    ...describeGap(assessment.controller, pvUnit),
    ...describeValve(assessment),
    ...(obstacleText ? [obstacleText] : []),
    ...those(
      [
        valve?.isSignSuspect === true,
        "The given model's gain has the opposite sign to what the controller's action shows. Check it before you trust this verdict.",
      ],
      [
        valveGainRatio !== null,
        `The valve's curve is not linear: it is ${roughFactor(valveGainRatio ?? 1)} times as steep at one end of its working range. No one tuning suits both ends.`,
      ],
    ),
    ...describeStops(assessment),
    ...describeCoverage(assessment.coverage),
  ];
}
