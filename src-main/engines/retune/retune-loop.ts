import { integralGain, type SecondOrderModel } from '../../../src-shared/loops/control.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import {
  SPEED_INDEXES,
  type Excitation,
  type Refusal,
  type Retune,
} from '../../../src-shared/loops/retune.ts';
import { judgeLoop } from '../loops/diagnose-loop.ts';
import { planBumpTest } from './advice/bump-test.ts';
import { AMPLE_SAMPLES, responseSamples, whyCautious } from './advice/caution.ts';
import { compareSettings, leastPeakOf } from './advice/compare-settings.ts';
import { plantOf, type LoopFacts } from './advice/plant.ts';
import { latestController, presentSettings } from './data/present-settings.ts';
import { searchHistory } from './data/search-history.ts';
import { differingGains } from './model/check-fit.ts';
import { checkValve } from './model/check-valve.ts';
import { describeModel } from './model/describe-model.ts';
import type { Prior, WindowFit } from './model/fit-windows.ts';
import { identifyModel, type Identification } from './model/identify-model.ts';
import { flawOf, mayStick, obstaclesIn, REFUSALS } from './refusals.ts';
import type { RetuneInput } from './retune-input.ts';
import * as wording from './wording.ts';

/** What is known so far. Each step adds to it, and any may end in a refusal. */
type Findings = Omit<Retune, 'headline' | 'refusal'>;

const NO_FINDINGS: Findings = {
  reasons: [],
  warnings: [],
  searched: null,
  used: [],
  leftOut: [],
  model: null,
  current: null,
  advice: [],
  bumpTest: null,
  spanFactor: null,
};

/** With fewer samples in it, PV's answer is not seen at all. */
const FEWEST_RESPONSE_SAMPLES = 1.2;
const VALIDATION_FIT = { least: 0.1, poor: 0.3 };

function refuse(
  refusal: Refusal,
  findings: Findings,
  loop: LoopFacts | null,
  model: SecondOrderModel | null = null,
): Retune {
  const { headline, reason, isTestable } = REFUSALS[refusal];
  const present = findings.current?.settings ?? null;
  const bumpTest =
    isTestable && loop
      ? planBumpTest({ ...loop, model, present, needsFasterLog: refusal === 'coarse-log' })
      : null;
  return { ...findings, headline, reasons: [...findings.reasons, reason], refusal, bumpTest };
}

const because = (findings: Findings, ...reasons: string[]): Findings => ({
  ...findings,
  reasons: [...findings.reasons, ...reasons],
});

function withData(findings: Findings, { windows, upsets, saturated }: Identification): Findings {
  const bare = ({ kind, from, to }: Excitation): Excitation => ({ kind, from, to });
  const used = windows.map(bare);
  const leftOut = [
    ...upsets.map((each) => ({ ...bare(each), reason: 'upset' as const })),
    ...saturated.map((each) => ({ ...each, reason: 'saturation' as const })),
  ].sort((a, b) => a.from - b.from);
  return because({ ...findings, used, leftOut }, ...wording.describeData(used, leftOut));
}

function adviseFrom(
  found: Identification & { fit: WindowFit },
  findings: Findings,
  loop: LoopFacts,
  prior: Prior,
  verdict: Verdict,
): Retune {
  const { windows, fit, logSeconds } = found;
  const model = describeModel(windows, fit, prior);
  // An integrator sums its load, so even its true model foresees little of PV.
  if (!windows[0].drifts && (model.validationFit ?? 1) < VALIDATION_FIT.least)
    return refuse('weak-excitation', findings, loop);

  const gains = differingGains(windows, fit);
  const plant = plantOf(fit, loop, logSeconds, gains?.[1].ratio ?? 1);
  const leastPeak = findings.current ? leastPeakOf(findings.current.settings, plant) : 1;
  // An unstable loop would swing. One that does not has a controller that the data misread.
  const isMisread = findings.current?.source === 'data' && leastPeak === Infinity && !verdict.oscillating;
  const current = isMisread ? null : findings.current;
  const advice = compareSettings(plant, current?.settings);
  const normal = advice[0].tunings[SPEED_INDEXES.normal];
  const isSlower =
    current && integralGain(normal.settings) < integralGain(current.settings) / wording.NOTICEABLE;
  if (responseSamples(plant) < FEWEST_RESPONSE_SAMPLES && isSlower && !verdict.oscillating)
    return refuse('coarse-log', findings, loop, fit.best);

  return {
    ...because(
      findings,
      ...wording.describeFit(model, loop),
      ...(current ? [] : [wording.NO_PRESENT_NOTE]),
      ...(normal.limitedBy === 'noise' ? [wording.NOISE_NOTE] : []),
    ),
    headline: wording.headlineFor(current, normal, leastPeak),
    warnings: [
      ...findings.warnings,
      ...((model.validationFit ?? 1) < VALIDATION_FIT.poor ? [wording.POOR_VALIDATION_WARNING] : []),
      ...(gains ? [wording.differingGainsWarning(gains, fit.best.gain, loop)] : []),
      ...(found.isCompressed ? [wording.COMPRESSION_WARNING] : whyCautious(plant, normal, loop)),
    ],
    model,
    current,
    advice,
    refusal: null,
  };
}

/** From a loop's history to settings, or to the reason why there are none. */
export function retuneLoop(input: RetuneInput): Retune {
  const { slaveSpan, retunedAt, report = () => undefined } = input;
  const { latest, recent, searched, stretches, automatic, isSaturatedNow } = searchHistory(input.history);
  if (!latest || !recent) return refuse('no-data', { ...NO_FINDINGS, searched }, null);

  const { type, span, isMaster, pvUnit, opUnit } = latest;
  const opSpan = isMaster && !opUnit?.includes('%') ? (slaveSpan ?? null) : recent.opInPercent ? 100 : null;
  const loop = { type, span, pvUnit, opUnit, opSpan, recent };
  const spanFactor = span && opSpan ? span / opSpan : null;
  const seen = latestController(automatic, retunedAt);
  const known = { ...NO_FINDINGS, searched, spanFactor, ...presentSettings(input, seen, spanFactor) };

  report(0.05);
  const verdict = input.verdict ?? judgeLoop(latest);
  const obstacles = obstaclesIn(verdict, isSaturatedNow);
  const obstacle = obstacles.at(0);
  if (obstacle && (obstacle.isFinal || stretches.length === 0))
    return refuse(obstacle.refusal, because(known, obstacle.finding), loop);
  if (stretches.length === 0) return refuse('no-excitation', known, loop);

  report(0.2);
  const prior = { type, sign: !seen ? 0 : seen.action === 'reverse' ? 1 : -1 };
  const found = identifyModel(stretches, prior, (share) => report(0.2 + 0.6 * share));
  const { windows, saturated, fit, isCompressed } = found;
  const findings = withData(known, found);
  const flaw = fit && flawOf(fit);
  if ((!fit || flaw) && obstacle) return refuse(obstacle.refusal, because(findings, obstacle.finding), loop);
  if (!fit)
    return refuse(
      windows.length === 0 && saturated.length > 0 ? 'saturated' : 'weak-excitation',
      findings,
      loop,
    );
  if (flaw) return refuse(flaw, findings, loop);

  report(0.8);
  // A master moves no valve. In a coarse or compressed log, OP gives away what PV's samples miss, and that mimics a slip.
  const isCoarse = responseSamples({ model: fit.best, stepSeconds: found.logSeconds }) < AMPLE_SAMPLES;
  const valve = isMaster || isCompressed || isCoarse ? null : checkValve(windows, fit, opSpan);
  if (valve && mayStick(valve, verdict))
    return refuse(
      'doubtful-valve',
      because(findings, wording.describeBand(valve, opSpan, opUnit)),
      loop,
      fit.best,
    );

  report(0.9);
  const warnings = [
    ...findings.warnings,
    ...obstacles.map(({ finding }) => wording.obstacleWarning(finding)),
  ];
  if (valve?.isManual && valve.hidesPlay) warnings.push(wording.UNSEEN_VALVE_WARNING);
  // The warning of a compressed log says as much.
  else if (!isMaster && !isCompressed && !valve?.isRuledOut) warnings.push(wording.UNCLEARED_VALVE_WARNING);
  return adviseFrom({ ...found, fit }, { ...findings, warnings }, loop, prior, verdict);
}
