import { decimate, movingMean, removeDrift } from '../../numerics/filters.ts';
import { powerSpectrum } from '../../numerics/spectrum.ts';
import { clamp, median, standardDeviation } from '../../numerics/statistics.ts';
import { largeTurns } from '../../numerics/turning-points.ts';
import { strongestBand } from '../oscillation/spectral-peaks.ts';
import { controlError, movingSetPoint, type Segment } from '../preparation/segment.ts';
import type { LoopStudy } from '../study-loop.ts';

/** With fewer, the third harmonic, which carries the valve's signature, is lost. */
export const FEWEST_SAMPLES_PER_CYCLE = 7;
const FEWEST_CYCLES = 2.2;
/** Periods nearer than this factor are judged as one. */
const DISTINCT = 1.6;
const MOST_SCALES = 3;

/** The usual time between a signal's large turns, which suits a valve that slips at uneven times. */
function swingPeriod(values: Float64Array): number {
  const factor = Math.ceil(values.length / 4000);
  const signal = decimate(values, factor);
  const spectrum = powerSpectrum(signal);
  const period = spectrum.size / strongestBand(spectrum).bin;
  const turns = largeTurns(removeDrift(movingMean(signal, period / 12), 2 * period), 0.4);
  return factor * (turns.length < 3 ? period : median(turns.slice(2).map((turn, i) => turn - turns[i])));
}

/** Of the set point's spread. */
const NEGLIGIBLE_ERROR = 0.2;

/**
 * Seen this slowly, PV just equals its set point, since feedback has long put right whatever the valve did. OP then shows
 * only the load, and a band that swallows those moves and passes the set point's fits any valve.
 */
function hidesTheValve(segment: Segment, period: number): boolean {
  const sp = movingSetPoint(segment);
  if (!sp) return false;
  const block = Math.ceil(period / 40);
  const error = decimate(controlError(segment), block).filter((_, i) => !segment.manual?.[i * block]);
  return (
    error.length * block > sp.length / 4 &&
    median(error.map(Math.abs)) < NEGLIGIBLE_ERROR * standardDeviation(removeDrift(sp, 2 * period))
  );
}

/** The obstacles and the evidence both ask for them, and they take two spectra. */
const known = new WeakMap<LoopStudy, number[]>();

export function timeScales(study: LoopStudy): number[] {
  const scales = known.get(study) ?? findTimeScales(study);
  known.set(study, scales);
  return scales;
}

/** The periods, in seconds, at which to weigh the valve: the loop's cycles, and the main swings of OP and of the error. */
function findTimeScales({ segment, cycles: { all } }: LoopStudy): number[] {
  const { op, stepSeconds } = segment;
  const candidates = [
    ...all.slice(0, 1).map(
      ({ periodSeconds }) =>
        () =>
          periodSeconds / stepSeconds,
    ),
    () => swingPeriod(op),
    // A limit cycle can ride on the larger swing that a set point or a load makes.
    () => swingPeriod(controlError(segment)),
    ...all
      .slice(1)
      .filter(({ powerShare }) => powerShare > 0.05)
      .map(
        ({ periodSeconds }) =>
          () =>
            periodSeconds / stepSeconds,
      ),
  ];
  const periods: number[] = [];
  for (const candidate of candidates) {
    if (periods.length === MOST_SCALES) break;
    const period = clamp(candidate(), FEWEST_SAMPLES_PER_CYCLE, op.length / FEWEST_CYCLES);
    if (periods.every((other) => Math.abs(Math.log(other / period)) > Math.log(DISTINCT)))
      periods.push(period);
  }
  const quickest = Math.min(...periods);
  return periods
    .filter((period) => period === quickest || !hidesTheValve(segment, period))
    .map((period) => period * stepSeconds);
}
