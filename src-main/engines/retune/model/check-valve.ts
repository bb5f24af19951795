import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { effectiveDelay } from '../../control/process-response.ts';
import { moveValve, type ValveModel } from '../../loops/valve/valve-models.ts';
import { orthonormalBasis, residualFrom } from '../../numerics/orthonormal-basis.ts';
import { patternSearch } from '../../numerics/pattern-search.ts';
import { evenRuns } from '../../numerics/runs.ts';
import { indexes, leastBy } from '../../numerics/sequences.ts';
import { addScaled, centre, clamp, dot, extent, sum } from '../../numerics/statistics.ts';
import type { Window } from '../data/choose-windows.ts';
import type { WindowFit } from './fit-windows.ts';
import { whitener } from './instruments.ts';
import { modelResponse } from './model-response.ts';

/** The faulty valve that fits best. */
export interface ValveCheck {
  /** S, in OP's unit. */
  band: number;
  /** The chi-square by which it fits better than a free valve. Below zero it fits worse. */
  evidence: number;
  /** It rests on steps in manual alone. */
  isManual: boolean;
  /** Marked backlash would fit as well. */
  hidesPlay: boolean;
  /** Even this valve fits clearly worse than a free one. */
  isRuledOut: boolean;
}

/** Of OP's travel. Less play than this does a model little harm, and many sound valves have it. */
const LEAST_BAND = 0.01;
const STARTS = ['centred', 'opening', 'closing'] as const;
const BLOCKS = 50;
/** With normal errors, a chi-square is four times the square of its own z-score. A valve's slips are somewhat bunched. */
const SPREAD_ALLOWED = 6;
const RULED_OUT = -2;
const BANDS = 7;
const MOST_POINTS = 10_000;

/** The process with each of its times a little different. A valve must explain what these cannot. */
function neighboursOf(model: SecondOrderModel, stepSeconds: number): SecondOrderModel[] {
  const { timeConstantSeconds: lag, delaySeconds, secondLagSeconds } = model;
  const delay = effectiveDelay(model) + stepSeconds;
  return [
    model,
    { ...model, timeConstantSeconds: lag === null ? 100 * delay : 1.5 * lag },
    { ...model, delaySeconds: delaySeconds + delay / 4 },
    {
      ...model,
      delaySeconds: Math.max(delaySeconds / 2, Math.min(delaySeconds, stepSeconds / 2)),
      secondLagSeconds: secondLagSeconds + delay / 2,
    },
    { ...model, secondLagSeconds: secondLagSeconds + delay },
  ];
}

const squares = (values: Float64Array): number => dot(values, values);

/** The likelihood ratio's chi-square. A gain that rests on one or two upsets counts for less (Vuong, 1989). */
function evidenceFor(errors: Float64Array, free: Float64Array): number {
  const gains = Float64Array.from(
    evenRuns(errors.length, BLOCKS),
    ({ from, to }) => squares(free.subarray(from, to)) - squares(errors.subarray(from, to)),
  );
  const plain = errors.length * Math.log(squares(free) / squares(errors));
  return Math.min(plain, (SPREAD_ALLOWED * sum(gains) ** 2) / squares(centre(gains)) || 0);
}

/** Puts a valve with stiction or backlash before the process, and compares the errors of prediction. */
export function checkValve(
  all: Window[],
  { best: fitted, filter }: WindowFit,
  opSpan: number | null,
): ValveCheck {
  // In automatic a sample of OP holds that sample's noise, which only a free valve would pass on.
  const isManual = all.every(({ kind }) => kind === 'manual');
  const leastDelay = isManual ? 0 : all[0].stepSeconds / 2;
  const best = { ...fitted, delaySeconds: Math.max(fitted.delaySeconds, leastDelay) };
  let points = 0;
  const windows = all.toReversed().filter(({ pv }, w) => (points += pv.length) <= MOST_POINTS || w === 0);
  const whiteners = windows.map((window) => whitener(window, filter));
  const whitened = (series: (window: Window) => Float64Array): Float64Array => {
    const joined = new Float64Array(windows.reduce((total, { pv }) => total + pv.length, 0));
    let at = 0;
    windows.forEach((window, w) => {
      joined.set(whiteners[w](series(window)), at);
      at += window.pv.length;
    });
    return joined;
  };
  const through = (model: SecondOrderModel, valve: (op: Float64Array) => Float64Array): Float64Array =>
    whitened((window) => modelResponse(model, { ...window, op: valve(window.op) }));

  const [low, high] = extent(Float64Array.from(windows.flatMap(({ op }) => extent(op))));
  const [straight, ...others] = neighboursOf(best, windows[0].stepSeconds).map((model) =>
    through(model, (op) => op),
  );
  const curved = through(best, (op) => op.map((value) => (value - low) * (value - high)));
  // As differences, so that they can reshape the response through a faulty valve but not stand in for it.
  const alongStraight = orthonormalBasis([straight]);
  const reshaping = orthonormalBasis([...others, curved].map((other) => residualFrom(alongStraight, other)));
  const pv = residualFrom(
    reshaping,
    whitened((window) => centre(window.pv)),
  );
  const errorsWith = (response: Float64Array): Float64Array => {
    const rest = residualFrom(reshaping, response);
    const errors = pv.slice();
    addScaled(errors, rest, -(Math.max(0, dot(rest, pv)) / dot(rest, rest) || 0));
    return errors;
  };

  const narrowest = opSpan ? LEAST_BAND * opSpan : (high - low) / 15;
  const widest = Math.max(narrowest, 0.8 * (high - low));
  type Trial = Pick<ValveModel, 'kind' | 'start'> & { point: number[] };
  const bandAt = ([position]: number[]): number => narrowest * (widest / narrowest) ** clamp(position, 0, 1);
  const errorsOf = ({ point, ...form }: Trial): Float64Array => {
    const valve = { ...form, band: bandAt(point), slipJump: bandAt(point) * clamp(point[1], 0, 1) };
    return errorsWith(through(best, (op) => moveValve(valve, op, 0, new Float64Array(op.length))));
  };
  const errorOf = (trial: Trial): number => squares(errorsOf(trial));
  const found = (['slipping', 'sliding'] as const).map((kind): Trial => {
    const points = indexes(0, BANDS).flatMap((i) => [0.1, 0.5, 0.9].map((share) => [i / (BANDS - 1), share]));
    const rough = leastBy(points, (point) => errorOf({ kind, start: 'centred', point }));
    const start = leastBy(STARTS, (each) => errorOf({ kind, start: each, point: rough }));
    return {
      kind,
      start,
      point: patternSearch((point) => errorOf({ kind, start, point }), rough, [0.5 / BANDS, 0.2], 2).point,
    };
  });
  const faulty = leastBy(found, errorOf);
  const free = errorsWith(straight);
  const withPlay = STARTS.map((start) => errorsOf({ kind: 'slipping', start, point: [0.5, 0] }));
  const evidence = evidenceFor(errorsOf(faulty), free);
  return {
    band: bandAt(faulty.point),
    isManual,
    evidence,
    isRuledOut: evidence <= RULED_OUT,
    hidesPlay: withPlay.some((errors) => evidenceFor(errors, free) > RULED_OUT),
  };
}
