import type { InputEffect } from '../../../../src-shared/sensors/audit.ts';
import type { Member } from '../../../../src-shared/sensors/sensor-file.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import { extent, mean } from '../../numerics/statistics.ts';
import { lagBins } from '../training/linear/lag-bins.ts';
import { windowsOf, type TrainingSet } from '../training/training-set.ts';
import { gainEstimates, type Response } from './gain-errors.ts';
import { settledEstimator, stepResponse } from './settled-model.ts';

const OPERATING_POINTS = 24;
const MOST_ROWS = 3000;
const CURVE_POINTS = 13;
/** In deviations of the input, each way. */
const NUDGE = 0.5;
/** In steps. A model of the target's own past goes on answering after its oldest term. */
const DYNAMIC_TAIL = 100;
const BINS_OF_A_RESPONSE = 40;

export const isLinear = ({ regressor }: Member): boolean => regressor.kind === 'fitted' && !regressor.curve;

/** The share of its final change that the estimate has made by the end of each bin of lags. */
interface Rise {
  bins: { first: number; last: number }[];
  shares: number[];
}

/** The two-point method (Smith, 1972), in steps. */
function firstOrderOf({ bins, shares }: Rise): { deadTime: number; lag: number } {
  const [early, late] = [0.283, 0.632].map((level) => {
    const i = Math.max(
      0,
      shares.findIndex((share) => share >= level),
    );
    const { first, last } = bins[i];
    const part = (level - (shares[i - 1] ?? 0)) / (shares[i] - (shares[i - 1] ?? 0));
    return first + (last + 1 - first) * (part || 0);
  });
  const start =
    bins[
      Math.max(
        0,
        shares.findIndex((share) => Math.abs(share) > 1e-9),
      )
    ].first;
  const isSudden = late - early < 0.36;
  const lag = isSudden ? 0 : 1.5 * (late - early);
  return { deadTime: isSudden ? Math.floor(early) : Math.max(start, late - lag), lag };
}

/** For each input of the set. A nonlinear model's gain is its mean over the operating points that the lab sampled. */
export function inputEffects(set: TrainingSet, members: Member[], labs: number[]): InputEffect[] {
  const { about, target, timeline } = set;
  const points = evenChoice(labs, OPERATING_POINTS).map((lab) =>
    set.inputs.map(({ values }) => values[set.steps[lab]]),
  );
  const settled = settledEstimator(members, target);
  const meanWith = (
    input: number,
    valueFrom: (value: number) => number,
    scale = (value: number): number => value,
  ): number =>
    mean(
      Float64Array.from(points, (point) => scale(settled(point.with(input, valueFrom(point[input]))))).filter(
        Number.isFinite,
      ),
    );
  const unscaled = (value: number): number => (target.log ? Math.exp(value) : value);
  const windows = windowsOf(members.flatMap(({ terms }) => terms));
  const isDynamic = members.some(({ order }) => order > 0);
  const centres = about.map((each) => each.mean);

  const found = about.map(({ category, deviation }, input) => {
    const window = windows.find((each) => each.input === input);
    if (!window) return { gain: 0, rise: null, reach: 0 };
    set.pulse();
    const nudge = NUDGE * deviation;
    const at = (side: number): number =>
      meanWith(input, (value) => (category ? (1 + side) / 2 : value + side * nudge));
    const gain = (at(1) - at(-1)) / (category ? 1 : 2 * nudge) || 0;
    const span = window.last - window.first + (isDynamic ? DYNAMIC_TAIL : 0);
    const bins = lagBins(span, BINS_OF_A_RESPONSE).map(({ first, last }) => ({
      first: first + window.first,
      last: last + window.first,
    }));
    const levels = { before: centres, after: centres.with(input, centres[input] + nudge) };
    const changes = stepResponse(
      members,
      target,
      levels,
      bins.map(({ last }) => last),
    );
    const shares = changes.map((change) => change / changes[changes.length - 1]);
    return {
      gain,
      rise: shares.every(Number.isFinite) ? { bins, shares } : { bins: [window], shares: [1] },
      reach: window.last,
    };
  });

  const responses = found.map(({ rise }, input): Response =>
    (rise?.bins ?? [{ first: 0, last: 0 }]).map(({ first, last }, i) => ({
      term: { input, first, last },
      share: rise ? rise.shares[i] - (rise.shares[i - 1] ?? 0) : 1,
    })),
  );
  const rows = evenChoice(labs, MOST_ROWS);
  // An input that the sensor does not use is tried alone beside those that it does.
  const used = windows.map(({ input }) => input);
  const estimatesWith = (inputs: number[]): ReturnType<typeof gainEstimates> =>
    gainEstimates(
      set,
      rows,
      inputs.map((input) => responses[input]),
    );
  const ofUsed = estimatesWith(used);
  const perModelUnit = target.log ? meanWith(0, (value) => value, unscaled) : 1;
  const isCurved = target.log || !members.every(isLinear);

  return found.map(({ gain, rise, reach }, input) => {
    const { name, unit, category } = about[input];
    const [low, high] = extent(Float64Array.from(rows, (lab) => set.inputs[input].values[set.steps[lab]]));
    const estimate = rise ? ofUsed[used.indexOf(input)] : estimatesWith([...used, input]).at(-1);
    const ends = estimate && [gain, ...[-2, 2].map((side) => estimate.gain + side * estimate.error)];
    const timing = rise && firstOrderOf(rise);
    const x = indexes(0, CURVE_POINTS).map((i) => low + ((high - low) * i) / (CURVE_POINTS - 1));
    const curve =
      rise && isCurved && !category
        ? { x, y: x.map((value) => meanWith(input, () => value, unscaled)) }
        : null;
    return {
      input: name,
      unit,
      category: category ? { label: category.label, against: category.known[0] } : null,
      gain: gain * perModelUnit,
      interval: ends ? extent(Float64Array.from(ends, (end) => end * perModelUnit)) : null,
      timing: timing && {
        deadTimeMs: Math.round(timing.deadTime) * timeline.step,
        lagMs: Math.round(timing.lag) * timeline.step,
        reachMs: reach * timeline.step,
      },
      curve: curve?.y.every(Number.isFinite) ? curve : null,
    };
  });
}
