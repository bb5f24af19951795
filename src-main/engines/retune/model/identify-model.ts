import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import type { Excitation } from '../../../../src-shared/loops/retune.ts';
import { effectiveDelay } from '../../control/process-response.ts';
import { lengthOf } from '../../numerics/runs.ts';
import { clamp } from '../../numerics/statistics.ts';
import { chooseWindows, type TimeScale, type Window } from '../data/choose-windows.ts';
import type { Stretch } from '../data/find-stretches.ts';
import { heldSpacing, keptSpacing } from '../data/kept-spacing.ts';
import { findUpsets } from './check-fit.ts';
import { evidenceOfAnswer, firstFit, refit, type Prior, type WindowFit } from './fit-windows.ts';

export interface Identification {
  windows: Window[];
  upsets: Excitation[];
  saturated: Excitation[];
  /** The shortest time that the log can show. */
  logSeconds: number;
  isCompressed: boolean;
  /** `null` where PV does not answer the moves by more than chance. */
  fit: WindowFit | null;
}

type Look = Omit<Identification, 'logSeconds' | 'isCompressed'>;

/** A first look at means of this many samples, until one holds the whole answer. */
const FIRST_BLOCKS = [1, 6, 36];
const BLOCKS_IN_A_LINE = 4;
const MOST_POINTS = { first: 8000, final: 24_000 };
/** A sluggish loop goes on answering long after its process would have settled. */
const HORIZON_POINTS = { fewest: 600, most: 6000 };
const FEWEST_RESTING_POINTS = 40;
/** In standard deviations of chance. The controller's inverse has the wrong sign, so a known sign rules it out too. */
const LEAST_EVIDENCE = { signKnown: 0, signUnknown: 5 };

/** How long the answer to a move goes on telling about the process. */
function horizonOf(model: SecondOrderModel): number {
  const { timeConstantSeconds: lag, secondLagSeconds, delaySeconds } = model;
  const rising = 50 * effectiveDelay(model);
  return lag === null
    ? rising
    : Math.min(8 * (lag + secondLagSeconds + delaySeconds), Math.max(rising, 4 * lag));
}

function scaleFor(
  model: SecondOrderModel,
  stepSeconds: number,
  leastBlock: number,
  { type }: Prior,
): TimeScale {
  const { fewest, most } = HORIZON_POINTS;
  const wanted = horizonOf(model) / stepSeconds;
  const block = Math.max(
    leastBlock,
    Math.floor(Math.min(wanted / fewest, effectiveDelay(model) / stepSeconds / 8)),
  );
  const horizon = Math.round(clamp(wanted, fewest * block, most * block));
  const drifts =
    type === 'level' ||
    (type !== 'flow' && (model.timeConstantSeconds ?? Infinity) > (horizon * stepSeconds) / 10);
  return {
    horizon,
    rest: Math.round(clamp(wanted / 4, FEWEST_RESTING_POINTS * block, horizon / 4)),
    block,
    drifts,
  };
}

const firstScale = (block: number, { type }: Prior): TimeScale => ({
  horizon: 800 * block,
  rest: 200 * block,
  block,
  drifts: type !== 'flow',
});

function firstLook(stretches: Stretch[], prior: Prior, leastBlock: number): Look {
  const { stepSeconds } = stretches[0].segment;
  const longest = stretches.reduce((most, stretch) => Math.max(most, lengthOf(stretch)), 0);
  let found: Look | undefined;
  for (const block of new Set(FIRST_BLOCKS.map((each) => Math.max(each, leastBlock)))) {
    const scale = firstScale(block, prior);
    const { windows, saturated } = chooseWindows(stretches, scale, MOST_POINTS.first);
    found ??= { windows, saturated, upsets: [], fit: null };
    const answer = windows.length > 0 && evidenceOfAnswer(windows);
    const isSafe = prior.sign !== 0 || windows.every(({ kind }) => kind === 'manual');
    if (answer && answer.evidence > LEAST_EVIDENCE[isSafe ? 'signKnown' : 'signUnknown']) {
      const fit = firstFit(windows, answer.filter, prior);
      if (!found.fit || fit.strength > found.fit.strength / 4)
        found = { windows, saturated, upsets: [], fit };
      if (horizonOf(fit.best) < 2 * scale.horizon * stepSeconds) break;
    }
    if (longest < 1.5 * scale.horizon) break;
  }
  return found as Look;
}

/** The stretches must have one step, and there must be some. */
export function identifyModel(
  stretches: Stretch[],
  prior: Prior,
  report: (share: number) => void,
): Identification {
  const { stepSeconds } = stretches[0].segment;
  const sample = chooseWindows(stretches, firstScale(1, prior), MOST_POINTS.first).windows;
  const pv = sample.map((window) => window.pv);
  const op = sample.filter(({ kind }) => kind !== 'manual').map((window) => window.op);
  const [lines, heldOp] = [Math.max(keptSpacing(pv), keptSpacing(op)), heldSpacing(op)];
  // A line between two kept samples rises before PV did, and a held OP moves after the real one. Blocks hide most of that.
  const leastBlock = Math.ceil(Math.max(lines / BLOCKS_IN_A_LINE, heldOp));
  const log = {
    logSeconds: leastBlock * stepSeconds,
    isCompressed: Math.max(lines, heldOp, heldSpacing(pv)) > 2,
  };
  const first = firstLook(stretches, prior, leastBlock);
  if (!first.fit) return { ...first, ...log };
  report(0.4);
  const scale = scaleFor(first.fit.best, stepSeconds, leastBlock, prior);
  const { windows: all, saturated } = chooseWindows(stretches, scale, MOST_POINTS.final);
  if (all.length === 0) return { windows: [], upsets: [], saturated, ...log, fit: null };
  const { best } = refit(all, first.fit.best, prior);
  report(0.7);
  const upsets = findUpsets(all, best);
  const windows = all.filter((window) => !upsets.includes(window));
  return { windows, upsets, saturated, ...log, fit: refit(windows, best, prior) };
}
