import { formatCount, formatNumber } from '../../../../src-shared/display/format.ts';
import { timeText } from '../../../../src-shared/display/moment.ts';
import type {
  Diagnostics,
  Divergence,
  FilterVerdict,
  OutputDiagnostics,
} from '../../../../src-shared/estimators/diagnostics.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { median } from '../../numerics/statistics.ts';
import { FEWEST_EFFECTIVE } from '../filter.ts';
import { chiSquareRatio } from './chi-square.ts';
import type { MeterReport } from './meters/meter-verdict.ts';

const FEWEST_MEASUREMENTS = 10;
/** A finding must be this many standard errors from chance, since several are tested at once... */
const CRITICAL_Z = 3.5;
/** ...and large enough to matter, since in a long record every model is slightly wrong. */
const [MATTERING_VARIANCE, MATTERING_MEAN, MATTERING_CORRELATION] = [1.4, 0.15, 0.2];
/** Diverging: the NIS ends above this, and this many times as high as it began, and is still rising. */
const [DIVERGED_NIS, DIVERGED_GROWTH] = [25, 10];
const MOST_GATED_SHARE = 0.1;

type Findings = Omit<Diagnostics, 'verdict'>;

/** What narrows a random filter's bands, and does not show in its innovations. */
interface Collapse {
  collapsedRows: number;
  isRankDeficient: boolean;
}

const meanSquare = ({ mean, deviation }: OutputDiagnostics): number => mean * mean + deviation * deviation;
const times = (ratio: number): string => `${formatNumber(ratio, 2)} times`;

function isGrowing({ stretches: segments }: Findings): boolean {
  const quarters = [0, 1, 2, 3].map((k) =>
    median(
      segments.slice((k * segments.length) >> 2, ((k + 1) * segments.length) >> 2).map(({ nis }) => nis),
    ),
  );
  return (
    quarters[3] > DIVERGED_NIS &&
    quarters[3] > DIVERGED_GROWTH * quarters[0] &&
    quarters[3] > 1.5 * quarters[2]
  );
}

/** Sluggish innovations have a mean by chance, so their autocorrelation widens its standard error. */
function isBiased(output: OutputDiagnostics): boolean {
  const { mean, deviation, autocorrelation, count } = output;
  const varianceInflation = Math.max(1, 1 + 2 * autocorrelation.reduce((total, value) => total + value, 0));
  const isSignificant = Math.abs(mean) > CRITICAL_Z * deviation * Math.sqrt(varianceInflation / count);
  // An offset that is a small part of a large excess is a symptom of that excess.
  return isSignificant && Math.abs(mean) > MATTERING_MEAN && mean * mean > 0.3 * (meanSquare(output) - 1);
}

const isTooLarge = (output: OutputDiagnostics): boolean =>
  meanSquare(output) > Math.max(MATTERING_VARIANCE, chiSquareRatio(output.count, CRITICAL_Z));

const isTooSmall = (output: OutputDiagnostics): boolean =>
  meanSquare(output) < Math.min(1 / MATTERING_VARIANCE, chiSquareRatio(output.count, -CRITICAL_Z));

/** 1 where the filter lags the plant, -1 where it chases noise, and otherwise 0. */
function autocorrelationSign({ autocorrelation: [first = 0], count }: OutputDiagnostics): number {
  return Math.abs(first) > Math.max(MATTERING_CORRELATION, CRITICAL_Z / Math.sqrt(count))
    ? Math.sign(first)
    : 0;
}

function overconfidence(
  outputs: OutputDiagnostics[],
  { stretches: segments }: Findings,
): FilterVerdict | undefined {
  const verdict = (reason: string, advice: string): FilterVerdict => ({
    consistency: 'overconfident',
    headline: `The filter is overconfident: ${reason}.`,
    advice,
  });
  const [large] = outputs.filter(isTooLarge).sort((a, b) => meanSquare(b) - meanSquare(a));
  if (large) {
    const reason = `its errors in ${large.name} are ${times(Math.sqrt(meanSquare(large)))} as large as it expects`;
    if (median(segments.map(({ effectiveSize }) => effectiveSize ?? Infinity)) < FEWEST_EFFECTIVE)
      return verdict(
        reason,
        'Its weight lies on a few particles. Use more of them, or raise the process noise.',
      );
    const noise =
      large.autocorrelation[0] > MATTERING_CORRELATION
        ? 'the process noise'
        : `the noise of ${large.name}, or of the process`;
    return verdict(reason, `Its bands are too narrow. Raise ${noise}.`);
  }
  const shut = outputs.find(({ gated, count }) => gated > 3 && gated > MOST_GATED_SHARE * (count + gated));
  if (shut)
    return verdict(
      `its gate refuses ${shut.gated} measurements of ${shut.name}`,
      'Check that instrument, and widen the gate or raise the noise.',
    );
  return undefined;
}

/** The NIS is shown beside the verdict, so one that is outside its bounds must not be called as expected. */
function consistentVerdict({ nis }: Findings): FilterVerdict {
  if (nis && (nis.mean < nis.lower || nis.mean > nis.upper)) {
    const percent = formatNumber(100 * Math.abs(Math.sqrt(nis.mean) - 1), 2);
    const [errors, bands] = nis.mean > 1 ? ['larger', 'narrow'] : ['smaller', 'wide'];
    return {
      consistency: 'consistent',
      headline: `The filter is roughly consistent: its errors are ${percent} % ${errors} than it expects.`,
      advice: `Use its estimates. Their bands may be a little too ${bands}.`,
    };
  }
  return {
    consistency: 'consistent',
    headline: 'The filter is consistent: its errors are as large, and as random, as it expects.',
    advice: 'Trust its estimates, within their bands.',
  };
}

/** Innovations recover within a few rows of a collapse, and say nothing of a smoother or of unmeasured states. */
function collapseAdvice(
  { stretches }: Findings,
  { collapsedRows, isRankDeficient }: Collapse,
): string | undefined {
  if (isRankDeficient)
    return 'Do not trust its bands: with no more members than states, they can be far too narrow. Use many more members.';
  const remedy = 'Use more particles, a smaller initial variance or another filter.';
  if (collapsedRows > 0)
    return `Do not trust its smoothed bands: at ${formatCount(collapsedRows, 'row')} they rest on a few particles. ${remedy}`;
  const last = stretches.findLast(({ effectiveSize }) => (effectiveSize ?? Infinity) < FEWEST_EFFECTIVE);
  return (
    last &&
    `Its weight fell on a few particles, last by ${timeText(last.time)}. Its bands are too narrow there, and may be for a while after. ${remedy}`
  );
}

/** A fault of the model would show in every meter that sees the same states, so one that is alone has its own. */
function ownNoiseAdvice(
  output: OutputDiagnostics,
  { outputs }: Findings,
  meters?: MeterReport,
): string | undefined {
  const others = outputs.filter((other) => other !== output && other.count >= FEWEST_MEASUREMENTS);
  const peers = meters?.peers[outputs.indexOf(output)] ?? [];
  const isAlone =
    peers.length > 0 &&
    others.length === outputs.length - 1 &&
    others.every((other) => autocorrelationSign(other) <= 0);
  return isAlone && autocorrelationSign(output) > 0
    ? `It does not lag ${peers.join(' or ')}, so the error of ${output.name} may wander, as that of a rounded or damped reading does. Raise the noise of ${output.name} first.`
    : undefined;
}

export function verdictOf(
  findings: Findings,
  divergence: Divergence | null,
  meters: MeterReport | undefined,
  collapse: Collapse,
): FilterVerdict {
  if (divergence) {
    const advice = `Check the equation of ${divergence.state}, and give the states bounds that keep it valid.`;
    return { consistency: 'diverging', headline: divergence.message, advice };
  }
  if (meters?.verdict) return meters.verdict;
  const outputs = findings.outputs.filter(({ count }) => count >= FEWEST_MEASUREMENTS);
  if (outputs.length === 0) {
    const advice = `Give it at least ${FEWEST_MEASUREMENTS} measurements of an output.`;
    return {
      consistency: 'unknown',
      headline: 'There are too few measurements to judge the filter.',
      advice,
    };
  }
  if (isGrowing(findings)) {
    const { name } = leastBy(outputs, (output) => -meanSquare(output));
    const headline = `The filter is diverging: its errors in ${name} keep growing.`;
    return {
      consistency: 'diverging',
      headline,
      advice: 'Do not use its estimates. Check the model against the plant, and raise the process noise.',
    };
  }
  const [biased] = outputs.filter(isBiased).sort((a, b) => Math.abs(b.mean) - Math.abs(a.mean));
  if (biased) {
    const headline = `The filter is biased: ${biased.name} keeps reading ${biased.mean > 0 ? 'higher' : 'lower'} than it predicts.`;
    // A filter follows its most trusted meter, so a sound one may be the one that looks biased.
    const peers = meters?.peers[findings.outputs.indexOf(biased)] ?? [];
    const caution =
      peers.length > 0 ? `This does not show whether it, ${peers.join(', ')} or the model is wrong. ` : '';
    return {
      consistency: 'biased',
      headline,
      advice: `${caution}Check the instruments' calibration, then the parameters. An offset can be added to the model and tracked.`,
    };
  }
  const overconfident = overconfidence(outputs, findings);
  if (overconfident) return overconfident;

  const [small] = outputs.filter(isTooSmall).sort((a, b) => meanSquare(a) - meanSquare(b));
  const [lagging, chasing] = [1, -1].map((side) =>
    outputs.find((output) => autocorrelationSign(output) === side),
  );
  if (small ?? chasing) {
    const reason = small
      ? `its errors in ${small.name} are ${Math.round(100 * Math.sqrt(meanSquare(small))) || 'under 1'} % of what it expects`
      : `it chases the noise in ${chasing?.name}`;
    const noise =
      small && autocorrelationSign(small) > 0 && !chasing
        ? `the measurement noise of ${small.name}`
        : 'the process noise';
    return {
      consistency: 'too-cautious',
      headline: `The filter is too cautious: ${reason}.`,
      advice: `Its bands are wider than they need be. Lower ${noise}.`,
    };
  }
  if (lagging) {
    const headline = `The filter is overconfident in its model: it lags behind ${lagging.name}.`;
    return {
      consistency: 'overconfident',
      headline,
      advice:
        ownNoiseAdvice(lagging, findings, meters) ??
        'Raise the process noise, or look for something that the model lacks.',
    };
  }
  const verdict = consistentVerdict(findings);
  return { ...verdict, advice: collapseAdvice(findings, collapse) ?? verdict.advice };
}
