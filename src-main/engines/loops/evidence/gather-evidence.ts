import type { LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import { removeDrift } from '../../numerics/filters.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { clamp, dot, mean, standardDeviation, sum } from '../../numerics/statistics.ts';
import type { Features } from '../learned/network.ts';
import { cycleAt } from '../oscillation/find-cycles.ts';
import { compressionFactor } from '../preparation/compression.ts';
import { cycleWindows, type CycleWindow, type WindowPlan } from '../preparation/cycle-windows.ts';
import type { LoopStudy } from '../study-loop.ts';
import type { ProcessPrior } from '../valve/hammerstein-fit.ts';
import type { Passband } from '../valve/response-fit.ts';
import { withoutFeedbackBias } from './feedback-bias.ts';
import { FIT_FEATURES, fitFeatures, relayRatio } from './fit-features.ts';
import { JUMP_FEATURES, jumpFeatures } from './jump-features.ts';
import { feedbackDirection, type FeedbackDirection } from './process-sign.ts';
import { measureReversals, REVERSAL_FEATURES, reversalFeatures, type WindowReversal } from './reversals.ts';
import { SETTING_FEATURES, settingFeatures } from './setting-features.ts';
import { timeScales } from './time-scales.ts';
import { compareValves, diminishing, healthySurrogate, type ValveComparison } from './valve-comparison.ts';
import { WAVE_FEATURES, waveFeatures } from './wave-features.ts';
import { waveformOf } from './waveform.ts';
import { WHITENED_FEATURES, whitenedFeatures } from './whitened-features.ts';

export const FIT_PLAN: WindowPlan = { pointsPerCycle: 40, cycles: 8, mostWindows: 3 };

export const VALVE_FEATURES = [
  ...FIT_FEATURES,
  ...WHITENED_FEATURES,
  ...JUMP_FEATURES,
  ...WAVE_FEATURES,
  ...REVERSAL_FEATURES,
  ...SETTING_FEATURES,
  'surrogateRatio',
  'otherScaleRatio',
  'isRegular',
  'isCompressed',
  'showsBand',
  'lateFlow',
] as const;

interface WindowEvidence {
  swing: ValveComparison;
  edges: ValveComparison;
  reversals: WindowReversal[];
  features: Features<[...typeof FIT_FEATURES, ...typeof WHITENED_FEATURES]>;
}

export interface ValveEvidence {
  periodSeconds: number;
  /** Of the process's gain. */
  sign: number;
  /** An engineer gave that sign, and the controller plainly acts the other way. */
  isSignSuspect: boolean;
  windows: WindowEvidence[];
  /** The error ratio on the edges, as a healthy valve would leave it in this loop. */
  chanceLogErrorRatio: number;
  features: Features<typeof VALVE_FEATURES>;
  /** Of each window, the most active first. */
  waveforms: Float64Array[];
}

/** One time scale, as its most active window shows it. */
interface Scale {
  periodSeconds: number;
  direction: FeedbackDirection;
  prior: ProcessPrior;
  passband: Passband;
  first: WindowEvidence;
  others: CycleWindow[];
  merit: number;
}

/** A dead time longer than this is no honest excuse for a late valve. */
const LONGEST_DELAY_SECONDS: Partial<Record<LoopType, number>> = { flow: 30, pressure: 90, level: 180 };
/** A cycle that repeats this often, and is this regular, is judged by its odd harmonics. */
const REGULAR = { cycles: 4, regularity: 1.5, powerShare: 0.3 };

function windowEvidence(window: CycleWindow, priors: ProcessPrior[], passband: Passband): WindowEvidence {
  const swing = leastBy(
    priors.map((prior) => compareValves(window, prior, passband)),
    ({ faulty, free }) => Math.min(faulty.error, free.error),
  );
  const { sign } = swing.fitter;
  const edges = compareValves(window, { ...priors[0], sign }, 'edges');
  const reversals = measureReversals(window, sign, edges.faulty.lag > 0.6);
  return {
    swing,
    edges,
    reversals,
    features: { ...fitFeatures(swing, edges), ...whitenedFeatures([swing, edges]) },
  };
}

const swingOf = ({ op, period }: CycleWindow): number => standardDeviation(removeDrift(op, period));

const isOpenLoop = ({ segment }: LoopStudy): boolean => mean(new Float64Array(segment.manual)) > 0.5;

function screenScale(study: LoopStudy, periodSeconds: number): Scale {
  const { segment, cycles, type, givenModel } = study;
  const longestDelaySeconds = LONGEST_DELAY_SECONDS[type] ?? Infinity;
  const direction = feedbackDirection(segment, periodSeconds);
  const likelySigns = isOpenLoop(study) || direction.isDoubtful ? [1, -1] : [direction.sign];
  const signs = givenModel?.gain ? [Math.sign(givenModel.gain)] : likelySigns;
  const cycle = cycleAt(cycles, periodSeconds);
  const isRegular =
    cycle !== undefined &&
    cycle.regularity > REGULAR.regularity &&
    cycle.powerShare > REGULAR.powerShare &&
    segment.pv.length * segment.stepSeconds > REGULAR.cycles * periodSeconds;
  const passband = isRegular ? 'odd-harmonics' : 'swing';
  const [window, ...others] = cycleWindows(segment, periodSeconds, FIT_PLAN).sort(
    (a, b) => swingOf(b) - swingOf(a),
  );
  const first = windowEvidence(
    window,
    signs.map((sign) => ({ sign, longestDelaySeconds })),
    passband,
  );
  const { edgeRatio, whitenedRatio, predictionGain, predictorRatio } = first.features;
  // At the scale of rare set point steps a band fits any loop, but predicts badly.
  const merit =
    Math.max(edgeRatio, diminishing(relayRatio(first.edges))) +
    whitenedRatio +
    2 * predictionGain +
    Math.min(0, predictorRatio);
  return {
    periodSeconds,
    direction,
    prior: { sign: first.swing.fitter.sign, longestDelaySeconds },
    passband,
    first,
    others,
    merit,
  };
}

/** The window in which OP swings most. */
export const liveliestWindow = ({ windows }: ValveEvidence): WindowEvidence =>
  leastBy(windows, ({ swing }) => -swing.fitter.swing);

/** A window counts by how far OP swings in it, so one in which the valve rests counts for little. */
function weightedMean<Name extends string>(
  windows: WindowEvidence[],
  featuresOf: (window: WindowEvidence) => Record<Name, number>,
): Record<Name, number> {
  const weights = Float64Array.from(windows, ({ swing }) => swing.fitter.swing + Number.MIN_VALUE);
  const all = windows.map(featuresOf);
  const meanOf = (name: Name): number =>
    dot(
      weights,
      Float64Array.from(all, (features) => features[name]),
    ) / sum(weights);
  return Object.fromEntries((Object.keys(all[0]) as Name[]).map((name) => [name, meanOf(name)])) as Record<
    Name,
    number
  >;
}

/** Where no band explains even this much of the most active window, there is nothing to look for in the others. */
const NOTHING = diminishing(0.035);

const strongestRatio = (features: WindowEvidence['features']): number =>
  Math.max(features.swingRatio, features.edgeRatio, features.whitenedRatio, features.predictionGain);

/** Screens one window at each time scale, and weighs a few at the scale where a faulty valve explains most. */
export function gatherEvidence(study: LoopStudy): ValveEvidence {
  const [best, ...rest] = timeScales(study)
    .map((period) => screenScale(study, period))
    .sort((a, b) => b.merit - a.merit);
  const { periodSeconds, direction, prior, passband } = best;
  const { sign } = prior;
  const isQuiet = strongestRatio(best.first.features) < NOTHING;
  const windows = [
    best.first,
    ...(isQuiet ? [] : best.others).map((window) => windowEvidence(window, [prior], passband)),
  ];
  const chanceAt = (i: number): number =>
    compareValves(healthySurrogate(windows[i % windows.length].edges.fitter.window, i), prior, 'edges')
      .logErrorRatio;
  const chanceLogErrorRatio = isQuiet ? best.first.edges.logErrorRatio : (chanceAt(0) + chanceAt(1)) / 2;
  const measured = weightedMean(windows, ({ edges, reversals, features }) => ({
    ...features,
    ...jumpFeatures(edges),
    ...waveFeatures(edges.fitter.window, sign),
    ...reversalFeatures(reversals),
  }));
  const setting = settingFeatures(study, periodSeconds, direction);
  const features = withoutFeedbackBias({
    ...measured,
    ...setting,
    surrogateRatio: diminishing(chanceLogErrorRatio),
    otherScaleRatio: (rest.at(0) ?? best).first.features.predictionGain,
    isRegular: Number(passband === 'odd-harmonics'),
    isCompressed: clamp(
      Math.log(compressionFactor(study.segment.pv, periodSeconds / study.segment.stepSeconds)) / Math.log(4),
      0,
      1,
    ),
    showsBand: clamp((strongestRatio(measured) - NOTHING) / 0.3, 0, 1),
    // A flow that follows its set point long after OP does has lost that time in the valve.
    lateFlow: setting.isFlow * setting.setPointShare * measured.freeResponse,
  });
  const isSignSuspect = !isOpenLoop(study) && !direction.isDoubtful && sign !== direction.sign;
  const waveforms = windows.map(({ edges }) => waveformOf(edges.fitter.window, sign));
  return { periodSeconds, sign, isSignSuspect, windows, chanceLogErrorRatio, features, waveforms };
}
