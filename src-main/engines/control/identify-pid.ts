import type { PidSettings } from '../../../src-shared/loops/control.ts';
import { highPass, lowPass } from '../numerics/filters.ts';
import { levenbergMarquardt } from '../numerics/levenberg-marquardt.ts';
import { indexes, leastBy } from '../numerics/sequences.ts';
import { addScaled, dot, extent } from '../numerics/statistics.ts';
import type { ClosedLoopData } from './closed-loop-data.ts';

export interface IdentifiedPid extends PidSettings {
  action: 'direct' | 'reverse';
  /** The share of OP's moves that these settings account for. */
  explainedVariance: number;
}

/** Time constants in samples. Smoothing both sides keeps their relation, and takes out the noise that a derivative amplifies. */
const SMOOTHINGS = [1, 2, 4, 8, 16];
/** In time constants of the smoothing. */
const SHORTEST_RUN = 30;
/** Of what is left without it. */
const DERIVATIVE_LEAVES = 0.7;

function regress(columns: Float64Array[], target: Float64Array): { weights: Float64Array; left: number } {
  const evaluate = (weights: Float64Array, residuals: Float64Array, jacobian?: Float64Array[]): void => {
    residuals.set(target);
    columns.forEach((column, i) => {
      addScaled(residuals, column, -weights[i]);
      jacobian?.[i].set(column.map((value) => -value));
    });
  };
  const problem = { count: target.length, evaluate, linear: indexes(0, columns.length) };
  const { parameters, squares } = levenbergMarquardt(problem, new Float64Array(columns.length), 0);
  return { weights: parameters, left: squares / dot(target, target) };
}

function fitSmoothed(
  { pv, sp, op, stepSeconds }: ClosedLoopData & { sp: Float64Array },
  smoothing: number,
): IdentifiedPid | null {
  const [low, high] = extent(op);
  const isFree = (k: number): boolean => op[k] > low && op[k] < high && op[k - 1] > low && op[k - 1] < high;
  const column = (at: (k: number) => number): Float64Array =>
    [1, 2, 3].reduce<Float64Array>(
      (values) => lowPass(values, smoothing),
      op.map((_, k) => (k > 1 && k < op.length - 1 && isFree(k) ? at(k) : 0)),
    );
  const change = (values: Float64Array, sign = 1): Float64Array =>
    column((k) => sign * (values[k] - values[k - 1]));
  const bend = (values: Float64Array, sign = 1): Float64Array =>
    column((k) => sign * (values[k] - 2 * values[k - 1] + values[k - 2]));
  // SP has terms of its own, since many controllers keep it out of the proportional or the derivative part.
  const terms = [
    change(pv, -1),
    column((k) => (sp[k] - pv[k] + sp[k - 1] - pv[k - 1]) / 2),
    change(sp),
    bend(sp),
  ];
  const derivative = bend(pv, -1);
  // The last term stands for the derivative's own filter.
  const [pi, pid] = [terms, [...terms, derivative, highPass(derivative, 0)]].map((columns) =>
    regress(columns, change(op)),
  );
  const derivativeSeconds = (stepSeconds * pid.weights[4]) / pid.weights[0];
  const hasDerivative = pid.left < DERIVATIVE_LEAVES * pi.left && derivativeSeconds > stepSeconds;
  const {
    weights: [proportional, integral],
    left,
  } = hasDerivative ? pid : pi;
  if (!(proportional * integral > 0)) return null;
  return {
    action: proportional > 0 ? 'reverse' : 'direct',
    gain: Math.abs(proportional),
    integralSeconds: (stepSeconds * proportional) / integral,
    derivativeSeconds: hasDerivative ? derivativeSeconds : 0,
    explainedVariance: 1 - left,
  };
}

/** For a run in automatic that a plain PI controller on the error does not account for. */
export function identifyPid({ sp, ...data }: ClosedLoopData): IdentifiedPid | null {
  const fits = SMOOTHINGS.flatMap(
    (smoothing) =>
      (sp && sp.length >= SHORTEST_RUN * smoothing && fitSmoothed({ ...data, sp }, smoothing)) || [],
  );
  return leastBy(fits, ({ explainedVariance }) => -explainedVariance) ?? null;
}
