import type { Oscillation } from '../../../../src-shared/loops/diagnosis.ts';
import { subtract } from '../../numerics/filters.ts';
import { constantRuns } from '../../numerics/runs.ts';
import { powerSpectrum, type Spectrum } from '../../numerics/spectrum.ts';
import { sum } from '../../numerics/statistics.ts';
import { movingSetPoint, type Segment } from '../preparation/segment.ts';
import { detectOscillations } from './detect-oscillations.ts';
import { withMeasuredAmplitude } from './measure-amplitude.ts';
import { powerNear } from './spectral-peaks.ts';
import { detectUnevenSwing } from './uneven-swing.ts';

export interface Cycles {
  /** Of the signal that shows the first cycle. */
  spectrum: Spectrum;
  /** Those of the control error first, strongest first, then any that only PV or OP shows. Sizes are of PV. */
  all: Oscillation[];
  /** The first cycle's share of the control error's variance. */
  errorShare: number;
  /** The set point itself makes the first cycle. */
  inSetPoint: boolean;
}

/** Of PV's variance at the cycle: half its amplitude. */
const SET_POINT_SHARE = 0.25;
const MOST_CYCLES = 3;
const MOST_STEPS_PER_CYCLE = 6;
/** Periods nearer than this factor are one cycle. */
const SAME_CYCLE = 1.35;

/** PV's movement at a period that need not be regular. Sticking and slipping is often uneven. */
export function swingAt({ stepSeconds }: Segment, pv: Spectrum, periodSeconds: number): Oscillation {
  const power = powerNear(pv, periodSeconds / stepSeconds);
  return {
    periodSeconds,
    regularity: 0,
    amplitude: Math.sqrt(2 * power),
    powerShare: Math.min(1, power / sum(pv.power) || 0),
  };
}

function cyclesIn(signal: Float64Array, spectrum: Spectrum, stepSeconds: number): Oscillation[] {
  const regular = detectOscillations(spectrum, stepSeconds);
  const isPlain = regular.some(({ powerShare }) => powerShare > 0.3);
  const uneven = isPlain ? [] : detectUnevenSwing(spectrum, stepSeconds);
  return withMeasuredAmplitude([...uneven, ...regular], signal, stepSeconds);
}

/** A set point's swing can hide a cycle in PV, and a tight controller can move one from PV into OP. So all three are searched. */
export function findCycles(segment: Segment): Cycles {
  const { stepSeconds } = segment;
  const sp = movingSetPoint(segment);
  const pv = powerSpectrum(segment.pv);
  const errorSignal = sp ? subtract(sp, segment.pv) : segment.pv;
  const error = sp ? powerSpectrum(errorSignal) : pv;
  const inPv = cyclesIn(segment.pv, pv, stepSeconds);
  const inError = sp ? cyclesIn(errorSignal, error, stepSeconds) : [];
  const inOp =
    inPv.length + inError.length > 0
      ? []
      : detectOscillations(powerSpectrum(segment.op), stepSeconds)
          .filter(({ powerShare }) => powerShare > 0.3)
          .map(({ periodSeconds, regularity }) => ({ ...swingAt(segment, pv, periodSeconds), regularity }));

  const isSame = (a: Oscillation, b: Oscillation): boolean =>
    Math.abs(Math.log(a.periodSeconds / b.periodSeconds)) < Math.log(SAME_CYCLE);
  const spSpectrum = sp && inPv.length + inError.length + inOp.length > 0 ? powerSpectrum(sp) : null;
  const isInSetPoint = ({ periodSeconds }: Oscillation): boolean =>
    spSpectrum !== null &&
    powerNear(spSpectrum, periodSeconds / stepSeconds) >
      SET_POINT_SHARE * powerNear(pv, periodSeconds / stepSeconds);
  // An operator's steps are no cycle, however evenly they come.
  const levels = sp ? constantRuns(sp).length : Infinity;
  const isStepped = (cycle: Oscillation): boolean =>
    levels < (MOST_STEPS_PER_CYCLE * segment.pv.length * stepSeconds) / cycle.periodSeconds &&
    isInSetPoint(cycle);
  const all = [
    ...inError.map((cycle) => inPv.find((other) => isSame(cycle, other)) ?? cycle),
    ...inPv,
    ...inOp,
  ]
    .filter((cycle, i, found) => !found.slice(0, i).some((earlier) => isSame(earlier, cycle)))
    .filter((cycle) => !isStepped(cycle))
    .slice(0, MOST_CYCLES);
  if (all.length === 0) return { spectrum: pv, all, errorShare: 0, inSetPoint: false };
  const period = all[0].periodSeconds / stepSeconds;
  return {
    spectrum: inError.includes(all[0]) ? error : pv,
    all,
    errorShare: Math.min(1, powerNear(error, period) / sum(error.power) || 0),
    inSetPoint: isInSetPoint(all[0]),
  };
}

export const cycleAt = ({ all }: Cycles, periodSeconds: number): Oscillation | undefined =>
  all.find((cycle) => Math.abs(Math.log(cycle.periodSeconds / periodSeconds)) < 0.4);
