import { removeDrift } from '../../numerics/filters.ts';
import { clamp, spanBetween } from '../../numerics/statistics.ts';
import { turningPoints } from '../../numerics/turning-points.ts';
import type { Features } from '../learned/network.ts';
import { DelaySearch } from '../valve/delay-search.ts';
import type { ValveFit } from '../valve/hammerstein-fit.ts';
import { timeConstantOf } from '../valve/response-fit.ts';
import { turnsOfOp } from './op-turns.ts';
import { diminishing, logErrorRatio, type ValveComparison } from './valve-comparison.ts';

/** A valve that jumps once for each turn of OP. It needs no S, so it fits where S differs from slip to slip. */
export function relayRatio({ fitter, free }: ValveComparison): number {
  const { window, response } = fitter;
  const { op, period } = window;
  const turns = turnsOfOp(window);
  if (turns.length < 3) return 0;
  // The jump comes first and OP answers it, so the wave is set early and the fitted dead time moves it back.
  const lead = Math.min(Math.round(period / 3), response.first - 2);
  const position = new Float64Array(op.length);
  const first = Math.sign(op[turns[0]] - op[turns[1]]);
  [0, ...turns].forEach((turn, i) => position.fill(i % 2 ? first : -first, Math.max(0, turn - lead)));
  const [filtered, delays] = [response.filter(position), { shortest: 0, step: 1, count: lead + 2 }];
  const errors = DelaySearch.use(response, (search) =>
    [0, 0.25, 0.5, 0.75, 1].map((lag) => search.fit(filtered, { lag, secondLag: 0 }, delays).error),
  );
  return logErrorRatio(Math.min(...errors), free.error);
}

export const FIT_FEATURES = [
  'swingRatio',
  'linearSwingRatio',
  'edgeRatio',
  'backlashRatio',
  'jumpRatio',
  'swingJumpRatio',
  'swingError',
  'edgeError',
  'edgeBand',
  'bandDisagreement',
  'bandOverUsualSwing',
  'jumpShare',
  'stemReversals',
  'processLag',
  'faultyDelay',
  'edgeDelay',
  'freeDelay',
  'freeLag',
  'freeResponse',
] as const;

/** How much better a faulty valve explains PV than a free one, and what that valve and its process are like. */
export function fitFeatures(swing: ValveComparison, edges: ValveComparison): Features<typeof FIT_FEATURES> {
  const { fitter } = edges;
  const { period, stepSeconds } = fitter.window;
  const shareOfSwing = ({ valve }: ValveFit): number => clamp(valve.band / fitter.swing || 0, 0, 1.2);
  const position = fitter.position(edges.faulty);
  const { lag, secondLag, delay } = swing.free;
  // A band that explains nothing has no size worth knowing.
  const credence = clamp(edges.logErrorRatio / 0.15, 0, 1);
  const lags = Math.min(period, timeConstantOf(lag, period)) + timeConstantOf(secondLag, period);
  const responseSeconds = (Math.max(0, delay - 1) + lags) * stepSeconds;
  return {
    swingRatio: diminishing(swing.logErrorRatio),
    edgeRatio: diminishing(edges.logErrorRatio),
    backlashRatio: diminishing(logErrorRatio(edges.backlash.error, edges.free.error)),
    jumpRatio: logErrorRatio(edges.sticky.error, edges.backlash.error),
    swingJumpRatio: logErrorRatio(swing.sticky.error, swing.backlash.error),
    swingError: Math.log(swing.faulty.error + 0.01),
    edgeError: Math.log(edges.faulty.error + 0.02),
    linearSwingRatio: diminishing(logErrorRatio(swing.faulty.error, swing.free.error)),
    edgeBand: credence * shareOfSwing(edges.faulty),
    bandDisagreement: Math.abs(
      Math.log((shareOfSwing(swing.faulty) + 0.1) / (shareOfSwing(edges.faulty) + 0.1)),
    ),
    bandOverUsualSwing: Math.log(
      clamp(
        edges.faulty.valve.band / spanBetween(removeDrift(fitter.window.op, period), 0.2, 0.8) || 1,
        1,
        10,
      ),
    ),
    jumpShare: credence * (edges.faulty.valve.slipJump / edges.faulty.valve.band || 0),
    stemReversals: Math.min(6, turningPoints(position, 0).length),
    processLag: edges.faulty.lag,
    faultyDelay: swing.faulty.delay / period + swing.faulty.secondLag / 4,
    edgeDelay: edges.faulty.delay / period + edges.faulty.secondLag / 4,
    freeDelay: delay / period,
    freeLag: lag,
    freeResponse: (1 - swing.free.error) * Math.log(clamp(responseSeconds, 10, 300) / 10),
  };
}
