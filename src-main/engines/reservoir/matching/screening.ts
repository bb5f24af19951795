import { mean, median, standardDeviation } from '../../numerics/statistics.ts';
import type { Study } from '../study.ts';
import type { Screening } from './match-state.ts';
import type { Measurement } from './measurements.ts';

/** The default of ERT's ENKF_ALPHA. */
const ALPHA = 3;
/** A running median of five drops one or two values in a row, and follows a step. */
const WINDOW = 5;
/** If more of a variable's values look wrong, the model is the likelier culprit. */
const MOST_OUTLIERS = 1 / 3;
const MEDIAN_TO_SD = 1.4826;

interface Point {
  at: number;
  sd: number;
  /** The observation and each member's prediction, less the members' mean. */
  residual: number;
  anomalies: Float64Array;
}

/** ERT's measure of an outlier, which it holds against alpha. */
const distanceOf = ({ residual, anomalies, sd }: Point): number =>
  residual / (standardDeviation(anomalies) + sd);

/** The first and last index of each run of equal values other than 0. */
function runsOf(sides: number[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  sides.forEach((side, at) => {
    if (side === 0) return;
    if (side === sides[at - 1]) runs[runs.length - 1][1] = at;
    else runs.push([at, at]);
  });
  return runs;
}

/** A gauge fails and recovers at once. A reservoir drifts out of the prior's reach, or stays out to the end. */
function jumpsOf(distances: number[], alpha: number): number[] {
  const sides = distances.map((distance) => (Math.abs(distance) > alpha ? Math.sign(distance) : 0));
  return runsOf(sides).flatMap(([first, last]) => {
    const isAbrupt = (edge: number, beside: number): boolean =>
      beside in distances ? sides[edge] * (distances[edge] - distances[beside]) > alpha / 2 : first === last;
    return isAbrupt(first, first - 1) && isAbrupt(last, last + 1)
      ? Array.from({ length: last - first + 1 }, (_, step) => first + step)
      : [];
  });
}

/**
 * A wide prior covers a wrong value that no member could pass through. So ERT's rule is also put to each value's
 * departure from its neighbours, in which the members differ far less: a Hampel filter that knows the prior.
 */
function spikesOf(points: Point[], alpha: number): number[] {
  if (points.length < WINDOW) return [];
  const departures = points.map((point, at) => {
    const from = Math.max(0, Math.min(at - (WINDOW - 1) / 2, points.length - WINDOW));
    const window = points.slice(from, from + WINDOW);
    const others = window.filter((other) => other !== point);
    const bends = point.anomalies.map(
      (own, member) =>
        own - others.reduce((sum, { anomalies }) => sum + anomalies[member], 0) / others.length,
    );
    // A relative error shrinks with a value that is wrongly low, and grows with one that is wrongly high.
    const scale = standardDeviation(bends) + median(window.map(({ sd }) => sd));
    const { residual } = point;
    const [all, around] = [window, others].map((some) => some.map((each) => each.residual));
    // Near an end the window is off centre, and a trend would pass for a spike: Tukey's end-point rule.
    const slope = median(around.slice(1).map((value, step) => value - around[step]));
    const ahead = 2 * slope * (at - from - (WINDOW - 1) / 2);
    const smoothed = median([residual, median(all), median(all) + ahead]);
    return {
      spike: Math.abs(residual - smoothed) / scale,
      scatter: Math.abs(residual - median(around)) / scale,
    };
  });
  // Data that are noisier than stated must show in the misfit, and not be trimmed until they fit.
  const scatter = Math.max(1, MEDIAN_TO_SD * median(departures.map((each) => each.scatter)));
  return departures.flatMap(({ spike }, at) => (spike > alpha * scatter ? [at] : []));
}

function screenVariable(points: Point[], alpha: number, mostOutliers: number): Screening {
  const distances = points.map(distanceOf);
  const staysOut = (at: number): boolean =>
    at >= points.length - 2 && [-1, -2].every((end) => Math.abs(distances.at(end) ?? 0) > alpha);
  const spikes = spikesOf(points, alpha).filter((at) => !staysOut(at));
  const suspects = [new Set([...jumpsOf(distances, alpha), ...spikes]), new Set(spikes)];
  const outliers = suspects.find(({ size }) => size <= mostOutliers) ?? new Set();
  return {
    outliers: points.filter((_, at) => outliers.has(at)).map(({ at }) => at),
    uncovered: points
      .filter((_, at) => !outliers.has(at) && Math.abs(distances[at]) > alpha)
      .map(({ at }) => at),
  };
}

/**
 * Holds the history against the prior members' `predictions` on the match days. ERT drops all that lies beyond
 * alpha, which would hide a prior that is wrong; here only what jumps there and back counts as an outlier.
 */
export function screen(
  { variables, observed, alpha = ALPHA }: Study,
  measurements: Measurement[],
  predictions: Float64Array[],
): Screening {
  const screenings = [...Map.groupBy(measurements, ({ variable }) => variable).values()].map((own) =>
    screenVariable(
      own.map(({ day, variable, value, sd }) => {
        const at = day * variables.length + variable;
        const predicted = Float64Array.from(predictions, (values) => values[at]);
        const expected = mean(predicted);
        return { at, sd, residual: value - expected, anomalies: predicted.map((each) => each - expected) };
      }),
      alpha,
      // A history that is simulated from the truth has no wrong values.
      observed ? MOST_OUTLIERS * own.length : 0,
    ),
  );
  return {
    outliers: screenings.flatMap(({ outliers }) => outliers),
    uncovered: screenings.flatMap(({ uncovered }) => uncovered),
  };
}
