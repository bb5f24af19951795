import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { subtract } from '../../numerics/filters.ts';
import { centre } from '../../numerics/statistics.ts';
import type { Window } from '../data/choose-windows.ts';

/** Equal lags would divide by zero. */
const MOST_LAG_RATIO = 0.9999;

/**
 * PV as the model makes it of the window's OP, but for an offset and a drift. A logged change of OP was made, on
 * average, half a step before its sample.
 */
export function modelResponse(model: SecondOrderModel, { op, pv, stepSeconds }: Window): Float64Array {
  const { gain, timeConstantSeconds: lag, delaySeconds } = model;
  const second = Math.min(model.secondLagSeconds, MOST_LAG_RATIO * (lag ?? Infinity));
  const shift = Math.floor(delaySeconds / stepSeconds + 0.5);
  const firstSeconds = (shift + 0.5) * stepSeconds - delaySeconds;
  const [pole, secondPole] = [lag ?? 0, second].map((each) => Math.exp(-stepSeconds / each));
  const [left, secondLeft] = [lag ?? 0, second].map((each) => each * Math.exp(-firstSeconds / each));
  const response = new Float64Array(pv.length);
  const offset = shift - (op.length - pv.length);
  // Each lag's share of the moves that it has yet to pass on.
  let [pending, secondPending, area] = [0, 0, 0];
  for (let k = 1; k < op.length - shift; k++) {
    const [level, move] = [op[k] - op[0], op[k] - op[k - 1]];
    pending = pole * pending + move;
    secondPending = secondPole * secondPending + move;
    const value =
      lag === null
        ? area + (firstSeconds - second) * level + secondLeft * secondPending
        : level - (left * pending - secondLeft * secondPending) / (lag - second);
    area += level * stepSeconds;
    if (k + offset >= 0) response[k + offset] = gain * value;
  }
  return response;
}

export const residualOf = (model: SecondOrderModel, window: Window): Float64Array =>
  centre(subtract(window.pv, modelResponse(model, window)));
