import { countBefore } from '../../../../src-shared/series/samples.ts';
import type { Samples } from '../../../../src-shared/series/tags.ts';
import { readingsOf } from '../../alignment/readings.ts';
import { samplingOf } from '../../alignment/sampling.ts';
import { evenChoice, indexes, leastBy } from '../../numerics/sequences.ts';
import { clamp, mean, quantiles } from '../../numerics/statistics.ts';
import { indicatorOf } from '../categories.ts';
import type { Signal } from '../sensor-data.ts';
import { USUAL_LAG_MS } from './linear/find-lags.ts';
import { lagBins, longestLagFor } from './linear/lag-bins.ts';
import { prewhiten } from './linear/prewhiten.ts';
import { Projection } from './linear/projection.ts';
import { categoriesAt, MOST_CATEGORIES } from './text-inputs.ts';

export interface RankedInput {
  /** Among the inputs that were given. */
  index: number;
  /** The share of the target's movement that it explains beyond the advised inputs before it. */
  strength: number;
  delayMs: number;
  isAdvised: boolean;
}

const MOST_LAB_VALUES = 400;
const FEWEST_LAB_VALUES = 6;
const LAG_BINS = 14;
const SAMPLES_OF_A_BIN = 3;
/** Any two drifts correlate, so changes count for more than levels. */
const DRIFT_GAIN = 0.5;
const MOST_ADVISED = 10;
const PATIENCE = 2;
/** In twice the log-likelihood: what the best lag of an unrelated input seldom gains. */
const INPUT_PENALTY = 9;
/** Of the target's movement. With many lab values, less is real but not worth an instrument's faults. */
const LEAST_STRENGTH = 0.002;

/** One way in which an input could enter a model. A text tag has several columns. */
interface Option {
  delayMs: number;
  columns: Float64Array[];
}

/** Gaps take the mean, so that a patchy tag explains little. Winsorised, so that one outlier does not hide a good input. */
function columnOf(values: Float64Array): Float64Array {
  const known = values.filter(Number.isFinite);
  const [low, high] = quantiles(known, [0.02, 0.98]);
  const level = mean(known) || 0;
  return prewhiten(
    values.map((value) => (Number.isNaN(value) ? level : high > low ? clamp(value, low, high) : value)),
    DRIFT_GAIN,
  );
}

function optionsOf(input: Signal, labTimes: Float64Array): Option[] {
  const { times, labels } = input;
  if (times.length < (labels ? 2 : FEWEST_LAB_VALUES)) return [];
  const { step, longestUsual } = samplingOf(times);
  const heldAt = (values: Float64Array, time: number): number => {
    const at = countBefore(times, time + 1) - 1;
    return labels || time - times[at] <= longestUsual ? values[at] : NaN;
  };
  if (labels) {
    const known = categoriesAt(input, labTimes);
    if (known.length < 2 || known.length > MOST_CATEGORIES) return [];
    const indicators = known.slice(1).map((label) => indicatorOf(input, [label]).values);
    return [
      {
        delayMs: 0,
        columns: indicators.map((values) => columnOf(labTimes.map((time) => heldAt(values, time)))),
      },
    ];
  }
  const readings = readingsOf(input.values, true);
  const span = labTimes[labTimes.length - 1] - labTimes[0];
  const longest = Math.min(
    longestLagFor(span / step),
    Math.ceil(Math.max(USUAL_LAG_MS, span / labTimes.length / 2) / step),
  );
  return lagBins(longest, LAG_BINS).map(({ first, last }) => {
    const lags = evenChoice(indexes(first, last + 1), SAMPLES_OF_A_BIN);
    const means = labTimes.map(
      (time) => lags.reduce((total, lag) => total + heldAt(readings, time - lag * step), 0) / lags.length,
    );
    return { delayMs: Math.round((first + last) / 2) * step, columns: [columnOf(means)] };
  });
}

/** Forward selection: each input is judged by what it adds to those before it. The inputs are read one at a time. */
export function rankInputs(target: Samples, inputs: Iterable<Signal>): RankedInput[] {
  const measured = readingsOf(target.values, true);
  const labs = evenChoice(
    indexes(0, measured.length).filter((lab) => !Number.isNaN(measured[lab])),
    MOST_LAB_VALUES,
  );
  const labTimes = Float64Array.from(labs, (lab) => target.times[lab]);
  const rows = labs.length;
  let left = Array.from(inputs, (input, index) => ({
    index,
    options: rows < FEWEST_LAB_VALUES ? [] : optionsOf(input, labTimes),
  }));
  const wanted = columnOf(Float64Array.from(labs, (lab) => measured[lab]));
  const total = new Projection(wanted, []).error;
  // Naming one input among many costs extra (Foster and George, 1994).
  const penalty = INPUT_PENALTY + 2 * Math.log(left.length);

  const [advised, columns]: [RankedInput[], Float64Array[]] = [[], []];
  // Two inputs that offset each other, as the flows of a ratio do, may pay only together.
  let best = { worth: 0, ranking: [] as RankedInput[], count: 0 };
  for (let worth = 0; ;) {
    const fit = new Projection(wanted, columns);
    const gainOf = ({ columns: own }: Option): number =>
      own.length === 1 ? fit.gainOf(own[0]) : fit.error - new Projection(wanted, [...columns, ...own]).error;
    const trials = left
      .map(({ index, options }) => {
        const option = leastBy(options, (each) => -gainOf(each)) as Option | undefined;
        const gain = option ? gainOf(option) : 0;
        const byChance = ((2 + (option?.columns.length ?? 0)) * fit.error) / rows;
        const ranked = {
          index,
          strength: Math.max(0, gain - byChance) / total || 0,
          delayMs: option?.delayMs ?? 0,
          isAdvised: false,
        };
        return { ranked, gain, own: option?.columns ?? [] };
      })
      .sort((a, b) => b.ranked.strength - a.ranked.strength);
    if (worth >= best.worth)
      best = { worth, ranking: [...advised, ...trials.map(({ ranked }) => ranked)], count: advised.length };
    const next = trials.at(0);
    const isSpent = advised.length >= Math.min(MOST_ADVISED, best.count + PATIENCE);
    if (!next || isSpent || next.own.length === 0 || fit.error < LEAST_STRENGTH * total) return best.ranking;
    const evidence = -(rows - columns.length - 2) * Math.log(Math.max(1e-12, 1 - next.gain / fit.error));
    worth += (next.gain > LEAST_STRENGTH * total ? evidence : 0) - penalty - 2 * (next.own.length - 1);
    advised.push({ ...next.ranked, isAdvised: true });
    columns.push(...next.own);
    left = left.filter(({ index }) => index !== next.ranked.index);
  }
}
