import type { PidSettings, SecondOrderModel } from '../../../src-shared/loops/control.ts';
import type { StepResponse } from '../../../src-shared/loops/retune.ts';
import { clamp } from '../numerics/statistics.ts';
import { DERIVATIVE_FILTER_RATIO } from './frequency-response.ts';
import { effectiveDelay } from './process-response.ts';

/** At time zero. The load enters with OP, in its unit. */
export interface Steps {
  setPoint: number;
  load: number;
}

const STEPS_PER_DELAY = 20;
const STEPS_PER_POINT = { fewest: 4, most: 200 };
/** Times the step. A loop that swings this far is unstable, and the rest would only spoil a plot's scale. */
const RUNAWAY = 20;

/** A continuous controller's answer, at even times that begin at zero. OP is not limited. */
export function closedLoopResponse(
  model: SecondOrderModel,
  { gain: kc, integralSeconds, derivativeSeconds }: PidSettings,
  { setPoint, load }: Steps,
  seconds: number[],
): StepResponse {
  const { gain, timeConstantSeconds: lag, secondLagSeconds, delaySeconds } = model;
  const { fewest, most } = STEPS_PER_POINT;
  const perPoint = clamp(Math.ceil((STEPS_PER_DELAY * seconds[1]) / effectiveDelay(model)), fewest, most);
  const step = seconds[1] / perPoint;
  const shareOf = (timeConstant: number): number => -Math.expm1(-step / timeConstant);
  const filterSeconds = derivativeSeconds / DERIVATIVE_FILTER_RATIO;
  const [firstShare, secondShare, filterShare] = [lag ?? 0, secondLagSeconds, filterSeconds].map(shareOf);
  // Holding OP through a step delays it by half of one.
  const delay = Math.max(0, delaySeconds / step - 0.5);
  const [whole, part] = [Math.floor(delay), delay % 1];
  const inputs = new Float64Array((seconds.length - 1) * perPoint + 1);
  const inputAt = (k: number): number => (k < 0 ? 0 : inputs[k]);
  const farthest =
    RUNAWAY * (Math.abs(setPoint) + Math.abs(load) / kc + Math.abs(load * gain) * (lag ? 1 : delaySeconds));

  const response: StepResponse = { pv: [], op: [], travel: 0, integratedError: 0 };
  let [pv, lastPv, inner, slope, integral, lastOp] = [0, 0, 0, 0, 0, 0];
  for (let k = 0; k < inputs.length && Math.abs(pv) < farthest; k++) {
    const meanError = k > 0 ? setPoint - (pv + lastPv) / 2 : 0;
    integral += (meanError * step) / (integralSeconds ?? Infinity);
    slope += filterShare * ((pv - lastPv) / step - slope);
    const op = Math.sign(gain) * kc * (setPoint - pv + integral - derivativeSeconds * slope);
    response.travel += Math.abs(op - lastOp);
    response.integratedError += Math.abs(meanError) * step;
    if (k % perPoint === 0) {
      response.pv.push(pv);
      response.op.push(op);
    }
    [lastPv, lastOp, inputs[k]] = [pv, op, op + load];

    const input = (1 - part) * inputAt(k - whole) + part * inputAt(k - whole - 1);
    const meanInner = input + ((inner - input) * secondShare * secondLagSeconds) / step;
    inner += secondShare * (input - inner);
    pv += lag === null ? gain * meanInner * step : firstShare * (gain * meanInner - pv);
  }
  return response;
}
