import type { PidSettings } from '../../../../src-shared/loops/control.ts';
import type { Prediction, Scenario, StepResponse } from '../../../../src-shared/loops/retune.ts';
import { closedLoopResponse } from '../../control/closed-loop-response.ts';
import { stabilityMargins } from '../../control/frequency-response.ts';
import { stepResponseAt } from '../../control/process-response.ts';
import { indexes } from '../../numerics/sequences.ts';
import { opNoiseOf, type Design } from './advise.ts';
import type { Plant } from './plant.ts';

const POINTS = 200;
/** Of OP's travel. */
const LOAD_STEP = 0.05;

/** The nearest of 1, 2 and 5 times a power of ten. */
export function roundNumber(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number(
    (power * (value < 1.5 * power ? 1 : value < 3.3 * power ? 2 : value < 7 * power ? 5 : 10)).toPrecision(1),
  );
}

/** Long enough for the normal advice to settle, and for the slowest to show its course. */
export function scenarioFor({ model, opSpan, opSize }: Plant, slow: Design, normal: Design): Scenario {
  const settling = Math.max(10 * normal.closedLoopSeconds, 3 * (normal.settings.integralSeconds ?? 0));
  const duration = model.delaySeconds + Math.max(settling, 4 * slow.closedLoopSeconds);
  const loadStep = roundNumber(LOAD_STEP * (opSpan ?? opSize));
  return {
    seconds: indexes(0, POINTS + 1).map((i) => (i * duration) / POINTS),
    // One that asks about as much of the valve as the load does.
    setPointStep: roundNumber(
      loadStep * Math.abs(stepResponseAt(model, model.delaySeconds + 2 * normal.closedLoopSeconds)),
    ),
    loadStep,
  };
}

const compact = (values: number[]): number[] => values.map((value) => Number(value.toPrecision(4)));

export function predict(
  plant: Plant,
  settings: PidSettings,
  { seconds, setPointStep, loadStep }: Scenario,
): Prediction {
  const answerTo = (setPoint: number, load: number): StepResponse => {
    const response = closedLoopResponse(plant.model, settings, { setPoint, load }, seconds);
    return { ...response, pv: compact(response.pv), op: compact(response.op) };
  };
  const margins = stabilityMargins(plant.model, settings);
  const worst = Math.max(plant.worstCase(settings), margins.peakSensitivity ?? Infinity);
  return {
    ...margins,
    worstPeakSensitivity: worst < Infinity ? worst : null,
    setPoint: answerTo(setPointStep, 0),
    load: answerTo(0, loadStep),
    opNoise: opNoiseOf(settings, plant),
  };
}
