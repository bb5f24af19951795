import { OWN_FAULTS } from '../../../src-shared/display/cycle-group.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { FindingName } from '../../../src-shared/loops/findings.ts';
import { statementsOf } from '../../../src-shared/loops/statements.ts';
import type { LoopRecord } from '../loops/loop-record.ts';
import { judgingWindows } from '../loops/preparation/judging-windows.ts';
import { removeDrift, subtract } from '../numerics/filters.ts';
import { dot, extent, isConstant, squared, standardDeviation } from '../numerics/statistics.ts';
import { demodulator, WINDOW_CYCLES, type TimedSignal, type Track } from './phasors.ts';

export interface CycleSignature {
  periodSeconds: number;
  /** Of PV, or of OP where a tight controller has moved the cycle there. */
  track: Track;
  /** That signal's share of the variance in this cycle, drift aside. */
  powerShare: number;
  /** The harmonics of PV that are phase-locked to the cycle, over its fundamental: 0 for a sine, 0.39 for a square. */
  distortion: number;
  /** A short track of when PV moves fastest, which it does twice a cycle. */
  edges: Track;
  /** Short tracks, by which a cascade is recognised. `sp` is `null` unless it carries the cycle. */
  op: Track;
  sp: Track | null;
}

/** All that grouping needs to know of a loop, in a few kilobytes. */
export interface Signature {
  /** The worst finding that can make a cycle, or else the worst of all. */
  finding: FindingName;
  isSuspected: boolean;
  stictionProbability: number | null;
  /** The finding is an engineer's. */
  isOverruled?: boolean;
  /** Where the signature is of the data before a repair. */
  repairedAtSeconds?: number;
  /** That repair was a retune. */
  isRetuned?: boolean;
  /** The main one first. */
  cycles: CycleSignature[];
}

export interface LoopSignals {
  pv: TimedSignal;
  op: TimedSignal;
  sp: TimedSignal | null;
}

const MOST_CYCLES = 2;
const TRACK_POINTS = 160;
const SHORT_TRACK_POINTS = 32;
/** Of the period: short enough to time a jump, long enough to lift it above the noise. */
const EDGE_SPAN = 0.02;
const HARMONICS = [2, 3, 4, 5];
const LEAST_SET_POINT_POWER_SHARE = 0.2;
/** Tracks are stored as whole numbers up to this. */
const FULL_SCALE = 99;
const NOTHING = new Float64Array();

export function usableSignals(record: LoopRecord): LoopSignals {
  const { startTime, stepSeconds, pv, op, sp } = judgingWindows(record).at(-1) ?? {
    ...record,
    pv: NOTHING,
    op: NOTHING,
    sp: null,
  };
  const startSeconds = startTime / 1000;
  const timed = (values: Float64Array): TimedSignal => ({ startSeconds, stepSeconds, values });
  return { pv: timed(pv), op: timed(op), sp: sp && timed(sp) };
}

/** The latest segment of a cycle, at one point every cycle or two. */
function trackCycle(
  signal: TimedSignal,
  period: number,
  mostPoints: number,
): { track: Track; powerShare: number } {
  const { startSeconds, stepSeconds, values } = signal;
  const window = WINDOW_CYCLES * period;
  const spacing = 2 ** Math.ceil(Math.log2(0.75 * period));
  const last = Math.floor((startSeconds + (values.length - 1) * stepSeconds - window / 2) / spacing);
  const first = Math.max(last - mostPoints + 1, Math.ceil((startSeconds + window / 2) / spacing));
  if (last < first || isConstant(values)) return { track: { first, spacing, phasors: [] }, powerShare: 0 };
  const at = demodulator(signal, period, window);
  const phasors = Float64Array.from(
    Array.from({ length: last - first + 1 }, (_, k) => at((first + k) * spacing)).flat(),
  );
  const [low, high] = extent(phasors);
  const covered = values.subarray(
    Math.max(0, Math.floor((first * spacing - window / 2 - startSeconds) / stepSeconds)),
  );
  const variance = standardDeviation(removeDrift(covered, window / stepSeconds)) ** 2;
  return {
    track: {
      first,
      spacing,
      phasors: Array.from(phasors, (part) => Math.round((FULL_SCALE * part) / Math.max(high, -low)) || 0),
    },
    powerShare: Math.min(1, dot(phasors, phasors) / phasors.length / variance) || 0,
  };
}

/** Turned back by its multiple of the cycle's phase, a true harmonic adds up, and noise cancels. */
function distortionOf(pv: TimedSignal, period: number, { first, spacing, phasors }: Track): number {
  const times = Array.from({ length: phasors.length / 2 }, (_, k) => (first + k) * spacing);
  const lockedAmplitude = (harmonic: number): number => {
    // The window spans whole periods of the cycle, so the fundamental does not leak in.
    const at = demodulator(pv, period / harmonic, 2 * period);
    let [real, imaginary] = [0, 0];
    times.forEach((seconds, k) => {
      const [x, y] = at(seconds);
      const angle = harmonic * Math.atan2(phasors[2 * k + 1], phasors[2 * k]);
      real += x * Math.cos(angle) + y * Math.sin(angle);
      imaginary += y * Math.cos(angle) - x * Math.sin(angle);
    });
    return Math.hypot(real, imaginary);
  };
  const sampled = HARMONICS.filter((harmonic) => period / harmonic > 2.5 * pv.stepSeconds);
  return Math.hypot(...sampled.map(lockedAmplitude)) / lockedAmplitude(1) || 0;
}

/** The squared rate of change: its timing does not depend on the sign of any gain. */
function squaredRateOf(signal: TimedSignal, period: number): TimedSignal {
  const { startSeconds, stepSeconds, values } = signal;
  const span = Math.ceil((EDGE_SPAN * period) / stepSeconds);
  const squares = squared(subtract(values.subarray(span), values));
  return { startSeconds: startSeconds + (span * stepSeconds) / 2, stepSeconds, values: squares };
}

function signCycle(signals: LoopSignals, periodSeconds: number): CycleSignature {
  const [pv, op] = [signals.pv, signals.op].map((signal) => trackCycle(signal, periodSeconds, TRACK_POINTS));
  const sp = signals.sp && trackCycle(signals.sp, periodSeconds, SHORT_TRACK_POINTS);
  const { track, powerShare } = op.powerShare > pv.powerShare ? op : pv;
  return {
    periodSeconds,
    track,
    powerShare,
    distortion: distortionOf(signals.pv, periodSeconds, track),
    edges: trackCycle(squaredRateOf(signals.pv, periodSeconds), periodSeconds / 2, SHORT_TRACK_POINTS).track,
    op: trackCycle(signals.op, periodSeconds, SHORT_TRACK_POINTS).track,
    sp: sp && sp.powerShare >= LEAST_SET_POINT_POWER_SHARE ? sp.track : null,
  };
}

export function signatureOf(signals: LoopSignals, verdict: Verdict): Signature {
  const statements = statementsOf(verdict);
  const { finding, action } = statements.find(({ finding }) => OWN_FAULTS[finding]) ?? statements[0];
  return {
    finding,
    isSuspected: action === 'test',
    stictionProbability: verdict.probability,
    cycles: verdict.oscillations
      .slice(0, MOST_CYCLES)
      .map(({ periodSeconds }) => signCycle(signals, periodSeconds)),
  };
}
