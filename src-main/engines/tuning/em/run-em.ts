import { meanOfArrays } from '../../numerics/statistics.ts';
import { Anderson } from './anderson.ts';

/** One pass of EM at a point: its log-likelihood, and where the M step leads. Null if the filter breaks down there. */
export type EmPass = (point: Float64Array) => { logLikelihood: number; next: Float64Array } | null;

export interface EmOptions {
  /** Scale it so that 1 is a large step in each entry. */
  start: Float64Array;
  mostPasses: number;
  /** `sampled` is for a particle smoother, whose likelihood is too noisy to guard a jump. */
  mode: 'accelerated' | 'plain' | 'sampled';
  /** Brings a jump back inside any bounds, in place. */
  confine?(point: Float64Array): void;
  /** After each pass, with the best log-likelihood after each so far. */
  onPass(curve: number[]): void;
}

export interface EmOutcome {
  /** The best point, or when sampled the mean of the last few. The start, if the first pass broke down. */
  point: Float64Array;
  curve: number[];
  ending: 'converged' | 'out-of-passes' | 'broke-down';
}

/** It has converged when so many passes together gain less log-likelihood than this. */
const [PATIENCE, TOLERANCE] = [4, 1e-4];
/** An extended or unscented E step is approximate, so a jump that loses this little is no worse than it. */
const SLACK = 1e-3;
const SAMPLED_WINDOW = 10;

/** Whether the latest points have stopped moving by more than they scatter. */
function hasStoppedMoving(points: Float64Array[]): boolean {
  if (points.length < 2 * SAMPLED_WINDOW) return false;
  const latest = points.slice(-SAMPLED_WINDOW);
  const [now, before] = [
    meanOfArrays(latest),
    meanOfArrays(points.slice(-2 * SAMPLED_WINDOW, -SAMPLED_WINDOW)),
  ];
  const scatter = meanOfArrays(latest.map((point) => point.map((value, i) => (value - now[i]) ** 2)));
  return now.every((value, i) => (value - before[i]) ** 2 <= scatter[i]);
}

function runSampled(pass: EmPass, { start, mostPasses, onPass }: EmOptions): EmOutcome {
  const [points, curve]: [Float64Array[], number[]] = [[start], []];
  const end = (ending: EmOutcome['ending']): EmOutcome => ({
    point: meanOfArrays(points.slice(-Math.min(SAMPLED_WINDOW, Math.ceil(points.length / 4)))),
    curve,
    ending,
  });
  while (curve.length < mostPasses) {
    const result = pass(points[points.length - 1]);
    if (!result?.next.every(Number.isFinite))
      return { point: points.at(-2) ?? start, curve, ending: 'broke-down' };
    points.push(result.next);
    curve.push(Math.max(result.logLikelihood, curve.at(-1) ?? -Infinity));
    onPass(curve);
    if (hasStoppedMoving(points)) return end('converged');
  }
  return end('out-of-passes');
}

/** The one EM driver. A jump that lowers the likelihood is dropped for the plain step, so the result never gets worse. */
export function runEm(pass: EmPass, options: EmOptions): EmOutcome {
  if (options.mode === 'sampled') return runSampled(pass, options);
  const anderson = new Anderson();
  const curve: number[] = [];
  let best = { point: options.start, logLikelihood: -Infinity };
  let current = { logLikelihood: -Infinity, next: options.start };
  let [trial, isJump, stalled] = [options.start, false, 0];
  while (curve.length < options.mostPasses) {
    const result = pass(trial);
    const isSound = result !== null && result.next.every(Number.isFinite);
    if (!isSound && !isJump) return { point: best.point, curve, ending: 'broke-down' };
    const isAccepted = isSound && (!isJump || result.logLikelihood > current.logLikelihood - SLACK);
    if (isAccepted) {
      stalled = result.logLikelihood > best.logLikelihood + TOLERANCE / PATIENCE ? 0 : stalled + 1;
      if (result.logLikelihood > best.logLikelihood)
        best = { point: trial, logLikelihood: result.logLikelihood };
      current = result;
    }
    curve.push(best.logLikelihood);
    options.onPass(curve);
    if (stalled >= PATIENCE) return { point: best.point, curve, ending: 'converged' };
    if (isJump) anderson.judge(isAccepted);
    const jump = isAccepted && options.mode === 'accelerated' ? anderson.jumpFrom(trial, current.next) : null;
    if (jump) options.confine?.(jump);
    [trial, isJump] = [jump ?? current.next, jump !== null];
  }
  return { point: best.point, curve, ending: 'out-of-passes' };
}
