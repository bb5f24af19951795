import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import type { ModelTrace } from '../../../../src-shared/loops/retune.ts';
import { decimate, detrend, subtract } from '../../numerics/filters.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { centre, dot, mean, median, standardDeviation } from '../../numerics/statistics.ts';
import type { Window } from '../data/choose-windows.ts';
import { fitThrough, type Prior, type WindowFit } from './fit-windows.ts';
import { project, whitener } from './instruments.ts';
import { modelResponse, residualOf } from './model-response.ts';

/** Times the usual window's residual, and the window's own response. */
const UPSET = { usual: 3, response: 0.3 };
const TRACE_POINTS = 1000;
/** Between gains that are each known to within a third of it. */
const MARKED_RATIO = 1.3;

const untrended = ({ drifts }: Window, values: Float64Array): Float64Array =>
  drifts ? detrend(values) : centre(values);
const spreadOf = (window: Window, values: Float64Array): number =>
  standardDeviation(untrended(window, values));

/** The windows in which something else moved PV far more than it usually does. */
export function findUpsets(windows: Window[], model: SecondOrderModel): Window[] {
  if (windows.length < 3) return [];
  const residuals = windows.map((window) => spreadOf(window, residualOf(model, window)));
  const usual = median(residuals);
  return windows.filter(
    (window, w) =>
      residuals[w] >
      Math.max(UPSET.usual * usual, UPSET.response * spreadOf(window, modelResponse(model, window))),
  );
}

/** Fits every other window and tries the rest, both ways: the share of PV's variance that is foreseen. */
export function validationFit(windows: Window[], { filter }: WindowFit, prior: Prior): number | null {
  if (windows.length < 2) return null;
  const halves = [0, 1].map((half) => windows.filter((_, w) => w % 2 === half));
  let [missed, total] = [0, 0];
  halves.forEach((half, i) => {
    const { best } = fitThrough(halves[1 - i], filter, prior);
    for (const window of half) {
      const [residual, pv] = [residualOf(best, window), window.pv].map((values) => untrended(window, values));
      const response = untrended(window, modelResponse(best, window));
      missed += dot(residual, residual);
      // Control keeps a load out of PV, and so can leave it less variance than the load has.
      total += Math.max(dot(pv, pv), dot(response, response));
    }
  });
  return Math.max(0, 1 - missed / total);
}

/** The gain near one value of OP, over the model's. */
export interface LocalGain {
  op: number;
  ratio: number;
}

/** The least and the greatest gain of any window, where they differ by more than noise explains. */
export function differingGains(
  windows: Window[],
  { best, filter, variance }: WindowFit,
): [LocalGain, LocalGain] | null {
  if (windows.length < 2) return null;
  const locals = windows.map((window) => {
    const { model, information } = project([window], filter, 0).fitGain(best);
    const whitened = whitener(window, filter)(residualOf({ ...best, gain: model.gain }, window));
    const noise = Math.max(dot(whitened, whitened) / whitened.length, variance / windows.length);
    const error = Math.sqrt(noise / information) / Math.abs(best.gain);
    return { op: mean(window.op.subarray(-window.pv.length)), ratio: model.gain / best.gain, error };
  });
  const low = leastBy(locals, ({ ratio, error }) => ratio + 2.5 * error);
  const high = leastBy(locals, ({ ratio, error }) => 2.5 * error - ratio);
  const differs =
    low.ratio > 0 && high.ratio - 2.5 * high.error > MARKED_RATIO * (low.ratio + 2.5 * low.error);
  return differs ? [low, high] : null;
}

export function traceOf(window: Window, model: SecondOrderModel): ModelTrace {
  const { kind, from, to, pv, stepSeconds } = window;
  const block = Math.ceil(pv.length / TRACE_POINTS);
  const shown = (values: Float64Array): number[] => [...decimate(values.subarray(-pv.length), block)];
  return {
    kind,
    from,
    to,
    times: shown(pv.map((_, k) => from + 1000 * k * stepSeconds)).map(Math.round),
    pv: shown(pv),
    op: shown(window.op),
    sp: kind === 'manual' ? null : shown(window.excitation),
    modelled: shown(subtract(pv, untrended(window, residualOf(model, window)))),
  };
}
