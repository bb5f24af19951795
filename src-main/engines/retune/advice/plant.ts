import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { effectiveDelay } from '../../control/process-response.ts';
import type { LoopRecord } from '../../loops/loop-record.ts';
import type { Segment } from '../../loops/preparation/segment.ts';
import { highPass } from '../../numerics/filters.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { extent, mean, quantiles, standardDeviation } from '../../numerics/statistics.ts';
import type { WindowFit } from '../model/fit-windows.ts';
import { worstCaseOver, type WorstCase } from './robust-tuning.ts';

/** What the settings are chosen for. */
export interface Plant {
  model: SecondOrderModel;
  /** Of the models that fit, the one with the longest dead time. */
  slowest: SecondOrderModel;
  worstCase: WorstCase;
  /** Of the log. */
  stepSeconds: number;
  /** The standard deviation of PV's noise from one sample to the next. */
  noise: number;
  /** OP's full travel in its own unit. `null` where that is not known. */
  opSpan: number | null;
  /** OP's usual value, for a scale where its travel is not known. */
  opSize: number;
  /** Only for a level, which may be let swing. */
  levelSpan: number | null;
}

/** What is known of a loop without a model. */
export interface LoopFacts
  extends Pick<LoopRecord, 'type' | 'span' | 'pvUnit' | 'opUnit'>, Pick<Plant, 'opSpan'> {
  /** Some of its latest data. */
  recent: Segment;
}

/** The advice holds for every model within this chi-square of the best: about 99 % for the one that limits it. */
const SAFE_CHI_SQUARE = 6;
/** In samples. The log does not say when between two samples OP moved, and the controller's own scan adds delay. */
const UNSEEN_DELAY = 0.25;

/** Second differences leave the noise of all but the fastest process, and their quantile ignores its steps. */
function noiseOf(pv: Float64Array): number {
  const bends = highPass(highPass(pv.subarray(-5000), 0), 0).map(Math.abs);
  const [nineInTen] = quantiles(bends, [0.9]);
  return nineInTen / 1.645 / Math.sqrt(6);
}

/** `gainRatio` is the greatest gain that was seen, over the model's. */
export function plantOf(fit: WindowFit, loop: LoopFacts, logSeconds: number, gainRatio: number): Plant {
  const { recent, opSpan } = loop;
  const models = fit.modelsWithin(SAFE_CHI_SQUARE).map((model) => ({
    ...model,
    gain: model.gain * Math.max(1, gainRatio),
    delaySeconds: model.delaySeconds + UNSEEN_DELAY * logSeconds,
  }));
  const [low, high] = extent(recent.pv);
  const isInPercent = loop.pvUnit ? loop.pvUnit.includes('%') : low >= 0 && high <= 100 && high > 10;
  return {
    model: fit.best,
    slowest: leastBy(models, (model) => -effectiveDelay(model)),
    worstCase: worstCaseOver(models),
    stepSeconds: logSeconds,
    noise: noiseOf(recent.pv),
    opSpan,
    opSize: Math.max(Math.abs(mean(recent.op)), 10 * standardDeviation(recent.op)) || 1,
    levelSpan: loop.type === 'level' ? (loop.span ?? (isInPercent ? 100 : null)) : null,
  };
}
