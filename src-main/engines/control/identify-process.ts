import type { IdentifiedProcess, Interval } from '../../../src-shared/loops/control.ts';
import { decimate, highPass, transposedHighPass } from '../numerics/filters.ts';
import { orthonormalBasis } from '../numerics/orthonormal-basis.ts';
import { longestRun, runsWhere } from '../numerics/runs.ts';
import { geometric, indexes, leastBy } from '../numerics/sequences.ts';
import { centre, dot, isConstant, standardDeviation } from '../numerics/statistics.ts';
import { Workspace } from '../simd/workspace.ts';
import type { ClosedLoopData } from './closed-loop-data.ts';
import { laggedCopies } from './lagged-copies.ts';

const FEWEST_SAMPLES = 60;
const MOST_POINTS = 500;
const GRID_RATIO = 1.6;
/** Chi-square at 95 %, for three parameters. */
const CONFIDENCE = 7.8;
/** A gain that is less sure than this factor from end to end says nothing. */
const WIDEST_GAIN_INTERVAL = 2;
const LEAST_EXPLAINED = 0.85;
/** Of the response's energy. */
const CLEAN_TEST = 0.003;

/** Data in which something that the load cannot reach moves OP. */
interface Experiment {
  pv: Float64Array;
  op: Float64Array;
  excitation: Float64Array;
}

/** Times are in samples. `lag` is infinite for an integrator. */
interface Candidate {
  lag: number;
  delay: number;
  gain: number;
  /** The energy of the misfit, and of the response, that the excitation accounts for. */
  misfit: number;
  information: number;
}

interface InstrumentalFit {
  instruments: number;
  candidates(lags: number[], delays: number[]): Candidate[];
}

/** The time constants of high-pass filters in a row. */
type Filter = number[];

const filtered = (values: Float64Array, filter: Filter): Float64Array => filter.reduce(highPass, values);

const explainedBy = ({ gain, information }: Candidate): number => gain * gain * information;

/** The longest run of steps in manual, or else of set point moves in automatic. */
function findExperiment({ pv, op, sp, manual }: ClosedLoopData): Experiment | null {
  for (const [mode, excitation] of [
    [1, op],
    [0, sp],
  ] as const) {
    if (!excitation || isConstant(excitation) || (mode === 1 && !manual?.includes(1))) continue;
    const runs = runsWhere(pv.length, (k) => (manual?.[k] ?? 0) === mode);
    const run = longestRun(
      runs.filter(
        ({ from, to }) => to - from >= FEWEST_SAMPLES && !isConstant(excitation.subarray(from, to)),
      ),
    );
    if (run)
      return {
        pv: pv.subarray(run.from, run.to),
        op: op.subarray(run.from, run.to),
        excitation: excitation.subarray(run.from, run.to),
      };
  }
  return null;
}

/** Block means of the response of unit gain to OP, for any dead time. Each overwrites the last. */
function responsesOf(
  op: Float64Array,
  lag: number,
  factor: number,
  means: Float64Array = new Float64Array(Math.floor(op.length / factor)),
): (delay: number) => Float64Array {
  const pole = Math.exp(-1 / lag);
  const inputGain = lag === Infinity ? 1 : 1 - pole;
  const sums = new Float64Array(op.length + 1);
  for (let k = 0, state = 0, total = 0, start = op[0]; k < op.length; k++) {
    total += state;
    sums[k + 1] = total;
    state = pole * state + inputGain * (op[k] - start);
  }
  return (delay) => {
    for (let i = 0, end = factor - (delay | 0), before = 0; i < means.length; i++, end += factor) {
      const total = end > 0 ? sums[end] : 0;
      means[i] = (total - before) / factor;
      before = total;
    }
    return means;
  };
}

/** Fits only what the excitation accounts for, so that neither a load nor the feedback biases it. */
function instrumentalFit(
  { pv, op, excitation }: Experiment,
  factor: number,
  filter: Filter,
): InstrumentalFit {
  const output = decimate(pv, factor);
  const copies = laggedCopies(decimate(excitation, factor), 0.5, output.length / 5);
  const [, ...instruments] = orthonormalBasis([
    output.map(() => 1),
    ...[output.map((_, k) => k), ...copies].map((values) => filtered(values, filter)),
  ]);
  // The filter is moved onto the instruments, once, so that no response needs it.
  const weights = instruments.map((instrument) => filter.reduceRight(transposedHighPass, instrument));
  const centred = centre(output);
  const target = Float64Array.from(weights, (weight) => dot(weight, centred));
  const [count, points] = [weights.length, output.length];
  const candidates = (lags: number[], delays: number[], workspace: Workspace): Candidate[] => {
    const [rows, response, along] = [count * points, points, count].map((length) =>
      workspace.doubles(length),
    );
    weights.forEach((weight, i) => rows.set(weight, i * points));
    return lags.flatMap((lag) => {
      const respondAt = responsesOf(op, lag, factor, response);
      // The first instrument is a ramp, which an integrator makes of any unknown load.
      const first = lag === Infinity ? 1 : 0;
      const [seen, part] = [target.subarray(first), along.subarray(first)];
      return delays.map((delay) => {
        respondAt(delay);
        workspace.routines.slidingDots(
          along.byteOffset,
          count,
          response.byteOffset,
          points,
          rows.byteOffset,
          points,
        );
        const information = dot(part, part);
        const gain = dot(part, seen) / information;
        return { lag, delay, gain, information, misfit: dot(seen, seen) - gain * gain * information };
      });
    });
  };
  return {
    instruments: count,
    candidates: (lags, delays) =>
      Workspace.use(8 * (count + 1) * (points + 1), (workspace) => candidates(lags, delays, workspace)),
  };
}

/** The pair of high-pass filters that best whitens what a fit leaves, and the variance that remains. */
function whitening(
  { pv, op }: Experiment,
  factor: number,
  { lag, delay, gain }: Candidate,
): { filter: Filter; variance: number } {
  const response = responsesOf(op, lag, factor)(delay);
  const rest = decimate(pv, factor).map((value, k) => value - gain * response[k]);
  const filters = [0, 1, 3, 10, 40].flatMap((first) => [[first], [first, 10]]);
  return leastBy(
    filters.map((filter) => ({ filter, variance: standardDeviation(filtered(rest, filter)) ** 2 })),
    ({ variance }) => variance,
  );
}

function fitExperiment(experiment: Experiment, stepSeconds: number): IdentifiedProcess {
  const { length } = experiment.pv;
  const factor = Math.ceil(length / MOST_POINTS);
  const bestOf = (candidates: Candidate[]): Candidate => leastBy(candidates, ({ misfit }) => misfit);
  const whole = (values: number[]): number[] => [...new Set(values.map(Math.round))];
  const lags = [0, ...geometric(factor / 3, length / 3, GRID_RATIO), Infinity];
  const delays = whole([0, ...geometric(factor / 3, length / 15, GRID_RATIO)]);
  const everyOther = (_: number, i: number, all: number[]): boolean => i % 2 === 0 || i === all.length - 1;
  const near = (value: number, ratio: number): number[] =>
    value > 0 && value < Infinity ? geometric(value / GRID_RATIO, value * GRID_RATIO, ratio) : [value];
  const refined = (fit: InstrumentalFit, coarse: Candidate[], ratio: number): Candidate[] => {
    const { lag, delay } = bestOf(coarse);
    const all = [...coarse, ...fit.candidates(near(lag, ratio), whole(near(delay, ratio)))];
    // Lag and dead time trade against each other, so the best may lie further along that valley.
    const hasMovedFar = Math.abs(Math.log(bestOf(all).delay / delay)) > 0.6 * Math.log(GRID_RATIO);
    return hasMovedFar ? refined(fit, all, ratio) : all;
  };
  // What a poor first fit leaves of the response would be taken for noise, and filtered out with it.
  const mild: Filter = [length / factor / 10];
  const rough = instrumentalFit(experiment, factor, mild);
  const first = refined(rough, rough.candidates(lags.filter(everyOther), delays.filter(everyOther)), 1.2);
  // What is left of so clean a test is the model's form, which whitening would stress at the cost of the gain.
  const isClean = bestOf(first).misfit < CLEAN_TEST * explainedBy(bestOf(first));
  const { filter, variance } = isClean
    ? { filter: mild, variance: 0 }
    : whitening(experiment, factor, bestOf(first));

  const fit = instrumentalFit(experiment, factor, filter);
  const all = refined(fit, fit.candidates(lags, delays), 1.12);
  const least = bestOf(all).misfit;
  const total = least + explainedBy(bestOf(all));
  // A process that is not quite of this form widens the intervals.
  const allowance = CONFIDENCE * Math.max(variance, least / Math.max(1, fit.instruments - 3));
  const fitting = all.filter(({ misfit }) => misfit <= least + allowance);
  if (fitting.length === 0 || !(total > 4 * allowance)) return { model: null, reason: 'no-excitation' };
  if (least > (1 - LEAST_EXPLAINED) * total) return { model: null, reason: 'poor-fit' };

  // An integrator is the simpler model, and a lag too long to show is as good as one.
  const integrators = fitting.filter(({ lag }) => lag === Infinity);
  const chosen = integrators.length > 0 ? integrators : fitting;
  const best = bestOf(chosen);
  const intervalOf = (values: number[], scale: number, margin = 1): Interval => [
    (Math.min(...values) * scale) / margin,
    Math.max(...values) * scale * margin,
  ];
  const gains = chosen.flatMap(({ gain, misfit, information }) =>
    [-1, 1].map((side) => gain + side * Math.sqrt((least + allowance - misfit) / information)),
  );
  const gainScale = best.lag === Infinity ? 1 / stepSeconds : 1;
  const gainInterval = intervalOf(gains, gainScale);
  const spread = gainInterval[1] / gainInterval[0];
  const isAmbiguous = integrators.length > 0 && fitting.some(({ lag, delay }) => lag < 4 * (delay + factor));
  if (!(Math.max(spread, 1 / spread) < WIDEST_GAIN_INTERVAL && spread > 0) || isAmbiguous)
    return { model: null, reason: 'no-excitation' };
  const [shortest, longest] = intervalOf(
    chosen.map(({ delay }) => delay),
    stepSeconds,
    1.12,
  );
  return {
    model: {
      gain: best.gain * gainScale,
      timeConstantSeconds: best.lag === Infinity ? null : best.lag * stepSeconds,
      delaySeconds: best.delay * stepSeconds,
    },
    gainInterval,
    // Each is widened by what its grid cannot resolve.
    timeConstantInterval:
      best.lag === Infinity
        ? null
        : intervalOf(
            chosen.flatMap(({ lag }) => (lag > 0 ? [lag] : [0, factor / 3])),
            stepSeconds,
            1.12,
          ),
    delayInterval: [Math.max(0, shortest - stepSeconds), longest + stepSeconds],
  };
}

/** The part, a quarter as long, in which the excitation moves most. */
function mostActiveQuarter({ pv, op, excitation }: Experiment): Experiment {
  const length = Math.max(MOST_POINTS, pv.length >> 2);
  const starts = indexes(0, 13).map((i) => Math.floor((i * (pv.length - length)) / 12));
  const from = leastBy(starts, (start) => -standardDeviation(excitation.subarray(start, start + length)));
  const cut = (values: Float64Array): Float64Array => values.subarray(from, from + length);
  return { pv: cut(pv), op: cut(op), excitation: cut(excitation) };
}

/** Long data are averaged in blocks. Where the process answers within a block, a closer look shows how. */
function fitAtItsOwnScale(experiment: Experiment, stepSeconds: number): IdentifiedProcess {
  const whole = fitExperiment(experiment, stepSeconds);
  const blockSeconds = (stepSeconds * experiment.pv.length) / MOST_POINTS;
  const isResolved =
    whole.model && whole.model.delaySeconds + (whole.model.timeConstantSeconds ?? 0) > blockSeconds;
  if (isResolved || experiment.pv.length < 3 * MOST_POINTS) return whole;
  const closer = fitAtItsOwnScale(mostActiveQuarter(experiment), stepSeconds);
  if (!closer.model || !whole.model) return closer.model ? closer : whole;
  const isSameKind =
    (closer.model.timeConstantSeconds === null) === (whole.model.timeConstantSeconds === null);
  return isSameKind && closer.delayInterval[1] < whole.delayInterval[1] ? closer : whole;
}

/**
 * First order plus dead time, or an integrator, by instrumental variables. The intervals hold every model that fits
 * nearly as well (Anderson and Rubin, 1949).
 */
export function identifyProcess(data: ClosedLoopData): IdentifiedProcess {
  const experiment = findExperiment(data);
  return experiment
    ? fitAtItsOwnScale(experiment, data.stepSeconds)
    : { model: null, reason: 'no-excitation' };
}
