import type { Obstacle } from '../../../../src-shared/loops/assessment.ts';
import { isTwoPosition } from '../../control/identify-on-off.ts';
import { removeDrift } from '../../numerics/filters.ts';
import { smallestStep } from '../../numerics/runs.ts';
import { isConstant, spanBetween, thinned } from '../../numerics/statistics.ts';
import { FEWEST_SAMPLES_PER_CYCLE, timeScales } from '../evidence/time-scales.ts';
import { compressionFactor, overallCompression } from '../preparation/compression.ts';
import { movingSetPoint } from '../preparation/segment.ts';
import type { LoopStudy } from '../study-loop.ts';

/** In percent of travel. */
const LEAST_TRAVEL = 0.08;
/** A peak and a trough, and a point for each flank, still leave any wave a guess. */
const FEWEST_KEPT_PER_CYCLE = 5;

const HEAVY_COMPRESSION = 25;

/** What keeps the data from showing the valve. */
export function valveObstacle(study: LoopStudy): Obstacle | null {
  const { segment, cycles, controller } = study;
  const { op, pv, opInPercent, stepSeconds } = segment;
  if (controller?.kind === 'on-off') return 'other-fault';
  if (isConstant(op) || (opInPercent && spanBetween(thinned(op), 0, 1) < LEAST_TRAVEL))
    return 'not-exercised';
  const [cycle] = cycles.all;
  if (cycle && cycle.powerShare > 0.4 && cycle.periodSeconds < (FEWEST_SAMPLES_PER_CYCLE - 1) * stepSeconds)
    return 'fast-cycle';
  const period = timeScales(study)[0] / stepSeconds;
  const factor = compressionFactor(pv, period);
  // OP is made from PV, so where heavily compressed PV no longer accounts for OP, too much was lost in the log.
  const lacksDetail =
    controller === null &&
    !movingSetPoint(segment) &&
    !segment.manual.includes(1) &&
    overallCompression(pv) > HEAVY_COMPRESSION;
  return lacksDetail || (factor > 2.5 && period / factor < FEWEST_KEPT_PER_CYCLE) ? 'compressed' : null;
}

/** Rounding adds up to a step to OP's swing, and turns a sticky valve's triangle into a sine or a square. */
const FEWEST_STEPS_PER_SWING = 3.5;

/** The loop cycles, and the log rounds OP's swing to a few levels. */
function isOpCoarse({ automatic, cycles: { all, errorShare } }: LoopStudy): boolean {
  if (!automatic || all.length === 0 || errorShare < 0.3) return false;
  const { op, stepSeconds } = automatic;
  const swing = spanBetween(removeDrift(op, all[0].periodSeconds / stepSeconds), 0.02, 0.98);
  return swing < FEWEST_STEPS_PER_SWING * smallestStep(op);
}

/** Between just two levels, a band is only a lower gain. */
function hasTwoLevels({ segment: { op }, automatic }: LoopStudy): boolean {
  return isTwoPosition(op) || (!automatic && spanBetween(op, 0, 1) < 1.5 * smallestStep(op));
}

/** A coarse log can show a fault, but not clear a valve. A test between two levels can do neither. */
export function fewLevelsObstacle(study: LoopStudy, seemsFaulty: boolean): Obstacle | null {
  if (hasTwoLevels(study)) return 'two-levels';
  return !seemsFaulty && isOpCoarse(study) ? 'coarse-op' : null;
}
