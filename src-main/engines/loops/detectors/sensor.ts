import type { Finding } from '../../../../src-shared/loops/assessment.ts';
import { movingMedian, subtract } from '../../numerics/filters.ts';
import { constantRuns, lengthOf, longestRun, smallestStep, type Run } from '../../numerics/runs.ts';
import { isConstant, mean, median, spanBetween, thinned } from '../../numerics/statistics.ts';
import { sliceSegment, timeAt, type Segment } from '../preparation/segment.ts';
import { FEWEST_SAMPLES } from '../study-loop.ts';
import { CLEAR, type Detection } from './detection.ts';

const SHORTEST_FREEZE = { samples: 30, share: 0.1, samplesIfOngoing: 100 };
/** A live transmitter gives a new value at most samples. A coarse one does not, and is not frozen for that. */
const LIVELY = 0.5;

/** In widths of the band that holds 8 in 10 samples, and of the noise alone. */
const SPIKE_HEIGHT = { signal: 1.5, noise: 4 };
const FEWEST_SPIKES = { count: 4, share: 0.001 };
const WIND_UP_SAMPLES = 10;
const FEWEST_STEPS = 8;

/** PV stands exactly still, without even its noise, while the controller goes on moving the valve. */
function findFreeze({ pv, op }: Segment): Run | null {
  if (constantRuns(pv, SHORTEST_FREEZE.samples).length === 0) return null;
  const runs = constantRuns(pv);
  const longest = longestRun(runs) as Run;
  const length = lengthOf(longest);
  const runnerUp = runs.reduce((most, run) => (run === longest ? most : Math.max(most, lengthOf(run))), 0);
  const isOngoing = longest.to === pv.length && length >= SHORTEST_FREEZE.samplesIfOngoing;
  const isLong = isOngoing || length >= Math.max(SHORTEST_FREEZE.samples, SHORTEST_FREEZE.share * pv.length);
  const isOutOfCharacter = runs.length >= LIVELY * (pv.length - length - runnerUp) && runnerUp < length / 2;
  // A coarse one also flickers, while its true value lies on the edge between two steps.
  const isFine = isLong && spanBetween(pv, 0, 1) > FEWEST_STEPS * smallestStep(pv);
  return isFine && isOutOfCharacter && !isConstant(op.subarray(longest.from, longest.to)) ? longest : null;
}

function freezeFinding(segment: Segment, { from, to }: Run): Finding {
  const { length } = segment.pv;
  const share = (to - from) / length;
  const during = { from: timeAt(segment, from), to: timeAt(segment, to - 1) };
  return {
    code: 'frozen-sensor',
    share,
    during,
    harm: to === length ? 0.9 : 0.6 + 0.3 * share,
    confidence: 1,
  };
}

/** Its longest standstill aside. */
function isLively(pv: Float64Array): boolean {
  const runs = constantRuns(pv);
  return (
    runs.length >= Math.max(SHORTEST_FREEZE.samples, LIVELY * (pv.length - lengthOf(longestRun(runs) as Run)))
  );
}

/** A freeze that fills a window shows only against a lively one before it. Behind a shut valve, PV may well stand still. */
export function freezeThroughout(window: Segment, earlier: Segment[]): Finding | null {
  const { pv, op } = window;
  const isFrozen =
    isConstant(pv) &&
    pv.length >= SHORTEST_FREEZE.samplesIfOngoing &&
    op.some((value) => value > 0) &&
    earlier.some((before) => isLively(before.pv));
  return isFrozen ? freezeFinding(window, { from: 0, to: pv.length }) : null;
}

/** After a step in the load PV comes back only by degrees, or else OP stays at the new level that it leapt to. */
function isLoadStep({ pv, op }: Segment, k: number): boolean {
  const before = (values: Float64Array): number =>
    median(values.subarray(Math.max(0, k - WIND_UP_SAMPLES), k - 1));
  const remaining = (values: Float64Array, later: number): number =>
    (later - before(values)) / (values[k] - before(values));
  const settled = median(op.subarray(k + WIND_UP_SAMPLES, k + 2 * WIND_UP_SAMPLES));
  const hasLeapt = Math.abs(op[k] - before(op)) > 3 * Math.abs(op[k - 2] - before(op));
  return remaining(pv, pv[k + 2]) > 0.25 || (hasLeapt && remaining(op, settled) > 1);
}

/** Single samples far outside all that the process does. */
function findSpikes(segment: Segment, smooth: Float64Array): number[] {
  const { pv, op, sp } = segment;
  const noise = subtract(pv, smooth);
  const widthOf = (values: Float64Array): number => spanBetween(thinned(values), 0.1, 0.9);
  const signal = Math.min(widthOf(smooth), sp ? widthOf(subtract(smooth, sp)) : Infinity);
  const noiseWidth = widthOf(noise);
  const height = Math.max(SPIKE_HEIGHT.signal * signal, SPIKE_HEIGHT.noise * noiseWidth);
  const leaps: number[] = [];
  for (let k = 3; k < pv.length && noiseWidth > 0; k++) if (Math.abs(noise[k]) > height) leaps.push(k);
  const spikes = leaps.filter((k) => isLoadStep(segment, k)).length > 0.7 * leaps.length ? [] : leaps;
  // A valve that slips too far makes spikes as well, but OP winds towards each one beforehand.
  const windUp = spikes.map((k) =>
    Math.sign(noise[k] * (op[k - 1] - median(op.subarray(Math.max(0, k - WIND_UP_SAMPLES), k)))),
  );
  return Math.abs(mean(Float64Array.from(windUp))) > 0.5 + 1 / spikes.length ? [] : spikes;
}

/** Also gives the data without the fault, since a freeze or a spike would mislead everything else. */
export function detectSensorFault(segment: Segment): { detection: Detection; sound: Segment | null } {
  const { length } = segment.pv;
  const freeze = findFreeze(segment);
  if (freeze) {
    const rest =
      freeze.from > length - freeze.to ? { from: 0, to: freeze.from } : { from: freeze.to, to: length };
    return {
      detection: { finding: freezeFinding(segment, freeze) },
      sound: lengthOf(rest) >= FEWEST_SAMPLES ? sliceSegment(segment, rest) : null,
    };
  }
  const smooth = movingMedian(segment.pv, 2);
  const spikes = findSpikes(segment, smooth);
  const pv = segment.pv.slice();
  for (const k of spikes) pv[k] = smooth[k];
  const share = spikes.length / length;
  const isFault = spikes.length >= FEWEST_SPIKES.count && share >= FEWEST_SPIKES.share;
  return {
    detection: isFault
      ? {
          finding: {
            code: 'spiking-sensor',
            share,
            harm: 0.3 + 0.3 * Math.min(1, share / 0.01),
            confidence: 1,
          },
        }
      : CLEAR,
    sound: { ...segment, pv },
  };
}
