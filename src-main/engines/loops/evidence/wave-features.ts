import { removeDrift, subtract } from '../../numerics/filters.ts';
import { clamp, kurtosis } from '../../numerics/statistics.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';
import { describeHalfCycles, type HalfCycles, type Harmonic } from './half-cycles.ts';

const SINE: Harmonic[] = [1, 0, 0].map((size) => ({ size, phase: 0 }));
const SHAPELESS: HalfCycles = {
  pv: SINE,
  op: SINE,
  likeness: 0,
  opSwingScatter: 0.4,
  pvSwingScatter: 0.4,
  durationScatter: 0.4,
};

export type WaveFeatures = Record<
  | 'likeness'
  | 'inStep'
  | 'quarterBehind'
  | 'pointedness'
  | 'lean'
  | 'harmonics'
  | 'cornerAtTurn'
  | 'stepAtTurn'
  | 'opPointedness'
  | 'opLean'
  | 'opSwingScatter'
  | 'pvSwingScatter'
  | 'durationScatter'
  | 'pvPeakedness'
  | 'opPeakedness'
  | 'pvSlopePeakedness'
  | 'opSlopePeakedness'
  | 'pvBendPeakedness',
  number
>;

/** Below a few percent, scatter says more about the sampling than about the loop. */
const logScatter = (scatter: number): number => Math.log(scatter + 0.06);

/** What the shape of the waves says, with no model of the process. A sine gives about 0 in the shape's features. */
export function waveFeatures(window: CycleWindow, sign: number): WaveFeatures {
  const { period } = window;
  const { pv, op, likeness, ...scatter } = describeHalfCycles(window, sign) ?? SHAPELESS;
  const span = Math.max(1, Math.round(period / 14));
  const change = (values: Float64Array): Float64Array => subtract(values.subarray(span), values);
  const peakedness = (values: Float64Array): number => Math.log(clamp(kurtosis(values), 1, 8) / 1.5);
  const relative = (waves: Harmonic[], index: number): number =>
    likeness * Math.min(0.5, waves[index].size / waves[0].size || 0);
  const [third, fifth, opThird] = [relative(pv, 1), relative(pv, 2), relative(op, 1)];
  const ownPhase = pv[1].phase - 3 * pv[0].phase;
  return {
    likeness,
    /** PV's lag behind OP. */
    inStep: likeness * Math.cos(pv[0].phase),
    quarterBehind: likeness * Math.sin(pv[0].phase),
    /** A triangle is positive and a square wave negative. */
    pointedness: third * Math.cos(ownPhase),
    /** A lag's response to a square wave leans one way. */
    lean: third * Math.sin(ownPhase),
    harmonics: Math.hypot(third, fifth),
    /** PV's third harmonic, timed against OP's turns. */
    cornerAtTurn: third * Math.cos(pv[1].phase),
    stepAtTurn: third * Math.sin(pv[1].phase),
    opPointedness: opThird * Math.cos(op[1].phase - 3 * op[0].phase),
    opLean: opThird * Math.sin(op[1].phase - 3 * op[0].phase),
    opSwingScatter: logScatter(scatter.opSwingScatter),
    pvSwingScatter: logScatter(scatter.pvSwingScatter),
    durationScatter: logScatter(scatter.durationScatter),
    pvPeakedness: peakedness(removeDrift(window.pv, 2 * period)),
    opPeakedness: peakedness(removeDrift(window.op, 2 * period)),
    pvSlopePeakedness: peakedness(change(window.pv)),
    opSlopePeakedness: peakedness(change(window.op)),
    pvBendPeakedness: peakedness(change(change(window.pv))),
  };
}
