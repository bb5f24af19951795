import type { ProcessModel, ShapeFit } from '../../../../src-shared/diagnosis.ts';
import { clamp, median } from '../../numerics/statistics.ts';
import { fitHammerstein, type HammersteinFit } from '../identification/hammerstein-fit.ts';
import { cycleWindows, type WindowPlan } from '../preparation/cycle-windows.ts';
import type { Stretch } from '../preparation/usable-stretch.ts';
import { continuousModel } from '../sampled-model.ts';
import { fitError } from '../shapes/fit-shapes.ts';
import { observeValve, type ValveObservation } from '../valve/observe-valve.ts';
import { type StictionEvidence, stictionProbability } from './stiction-probability.ts';

export interface StictionFinding {
  evidence: StictionEvidence;
  probability: number;
  /** S, in OP's unit. */
  band: number;
  /** Null if PV shows no response to OP. */
  valve: ValveObservation | null;
}

const FIT_PLAN: WindowPlan = { pointsPerCycle: 40, cycles: 10, mostWindows: 3 };
/** Finer, to keep the pattern's corners. */
const PATTERN_PLAN: WindowPlan = { ...FIT_PLAN, pointsPerCycle: 80 };
/** Added to both errors, so that two near-perfect fits count as equal. */
const ERROR_FLOOR = 0.003;

function modelAdvantage({ linear, sticky }: HammersteinFit): number {
  return Math.log((linear.error + ERROR_FLOOR) / (sticky.error + ERROR_FLOOR));
}

function shapeAdvantage(fits: ShapeFit[]): number {
  const trapezoid = fits.find(({ shape }) => shape === 'trapezoid');
  const rival = fits.find(({ shape }) => shape !== 'trapezoid');
  return trapezoid && rival ? Math.log(fitError(rival) / fitError(trapezoid)) : 0;
}

/** Weighs a sticky valve against a healthy one in a few windows, and sizes the stiction. */
export function assessStiction(
  stretch: Stretch,
  periodSeconds: number,
  sign: number,
  givenModel: ProcessModel | undefined,
): StictionFinding {
  const windows = cycleWindows(stretch, periodSeconds, FIT_PLAN);
  const fits = windows.map((window) => fitHammerstein(window, sign));
  // The clearest window shows the process and the pattern best. The verdict rests on the median.
  const errors = fits.map(({ sticky }) => sticky.error);
  const clearest = errors.indexOf(Math.min(...errors));
  const model = givenModel ?? continuousModel(fits[clearest].sticky.model, windows[clearest].stepSeconds);
  const patternWindows = cycleWindows(stretch, periodSeconds, PATTERN_PLAN);
  const valve = observeValve(patternWindows[Math.min(clearest, patternWindows.length - 1)], model);

  const evidence: StictionEvidence = {
    modelAdvantage: median(fits.map(modelAdvantage)),
    shapeAdvantage: shapeAdvantage(valve?.fits ?? []),
    unexplained: median(errors),
    bandShare: median(
      fits.map(({ stiction, swing }) => (swing > 0 ? clamp(stiction.band / swing, 0, 1) : 0)),
    ),
    reversals: median(fits.map(({ reversals }) => reversals)),
  };
  // Both measures err low: the trapezoid cuts the corner at the slip, and the model trades S for dead time.
  const width = valve?.fits[0].shape === 'trapezoid' ? valve.fits[0].width : 0;
  const band = Math.max(width, median(fits.map(({ stiction }) => stiction.band)));
  return { evidence, probability: stictionProbability(evidence), band, valve };
}
