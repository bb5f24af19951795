import type { Interval, ProcessModel } from '../../../../src-shared/loops/control.ts';
import type { FittedModel } from '../../../../src-shared/loops/retune.ts';
import { reduceByMoments } from '../../control/process-response.ts';
import { extent } from '../../numerics/statistics.ts';
import type { Window } from '../data/choose-windows.ts';
import { traceOf, validationFit } from './check-fit.ts';
import type { Prior, WindowFit } from './fit-windows.ts';

/** At 95 %, for one figure at a time, and a little more since the noise is estimated too. */
const INTERVAL_CHI_SQUARE = 5;

export function describeModel(windows: Window[], fit: WindowFit, prior: Prior): FittedModel {
  const { best } = fit;
  const likely = fit.modelsWithin(INTERVAL_CHI_SQUARE).map(reduceByMoments);
  const intervalOf = (figure: (model: ProcessModel) => number): Interval =>
    extent(Float64Array.from(likely, figure));
  const [shortest, longest] = intervalOf(({ delaySeconds }) => delaySeconds);
  // A log does not say when, between two samples, OP moved.
  const halfStep = windows[0].stepSeconds / 2;
  const isIntegrator = best.timeConstantSeconds === null;
  return {
    structure: isIntegrator ? 'integrating' : best.secondLagSeconds > 0 ? 'second-order' : 'first-order',
    best,
    reduced: reduceByMoments(best),
    gainInterval: intervalOf(({ gain }) => gain),
    timeConstantInterval: isIntegrator
      ? null
      : intervalOf(({ timeConstantSeconds }) => timeConstantSeconds ?? 0),
    delayInterval: [Math.max(0, shortest - halfStep), longest + halfStep],
    validationFit: validationFit(windows, fit, prior),
    traces: windows.map((window) => traceOf(window, best)),
  };
}
