import type { ProcessModel, ShapeFit } from '../../../../src-shared/diagnosis.ts';
import { clamp, median } from '../../numerics/statistics.ts';
import { fitHammerstein, type HammersteinFit } from '../identification/hammerstein-fit.ts';
import type { ResponseFit } from '../identification/response-fit.ts';
import { type CycleWindow, cycleWindows, type WindowPlan } from '../preparation/cycle-windows.ts';
import type { Stretch } from '../preparation/usable-stretch.ts';
import { continuousModel } from '../sampled-model.ts';
import { fitError } from '../shapes/fit-shapes.ts';
import { observeValve, type ValveObservation } from '../valve/observe-valve.ts';
import { keepSteps } from '../valve/valve-pattern.ts';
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

/** Below this advantage the valve is seldom at fault, and a second fit is not worth its time. */
const WORTH_SIZING = 0.15;

function advantageOf(fit: ResponseFit, rival: ResponseFit): number {
  return Math.log((rival.error + ERROR_FLOOR) / (fit.error + ERROR_FLOOR));
}

/**
 * Dead time and stiction both make the valve seem late, and one cycle barely tells them apart. The thesis
 * assumes no dead time unless it is known. Here it is kept only if it halves the error.
 */
function withoutDoubtfulDeadTime(
  windows: CycleWindow[],
  fits: HammersteinFit[],
  sign: number,
): HammersteinFit[] {
  const prompt = fits.map((fit, i) =>
    fit.sticky.model.delay > 0 ? fitHammerstein(windows[i], sign, 0) : fit,
  );
  const advantage = median(fits.map(({ sticky }, i) => advantageOf(sticky, prompt[i].sticky)));
  return advantage > Math.LN2 ? fits : prompt;
}

function shapeAdvantage(fits: ShapeFit[]): number {
  const trapezoid = fits.find(({ shape }) => shape === 'trapezoid');
  const rival = fits.find(({ shape }) => shape !== 'trapezoid');
  return trapezoid && rival ? Math.log(fitError(rival) / fitError(trapezoid)) : 0;
}

/** A window in which the valve rested for long fits the model well, but makes a poor picture. */
function clearestPattern(windows: CycleWindow[], model: ProcessModel): ValveObservation | null {
  const misfit = ({ fits }: ValveObservation): number =>
    fits.find(({ shape }) => shape === 'trapezoid')?.rmse ?? 1;
  const observations = windows.flatMap((window) => observeValve(window, model, keepSteps) ?? []);
  return observations.sort((a, b) => misfit(a) - misfit(b)).at(0) ?? null;
}

/** Weighs a sticky valve against a healthy one in a few windows, and sizes the stiction. */
export function assessStiction(
  stretch: Stretch,
  periodSeconds: number,
  sign: number,
  givenModel: ProcessModel | undefined,
): StictionFinding {
  const windows = cycleWindows(stretch, periodSeconds, FIT_PLAN);
  const freeFits = windows.map((window) => fitHammerstein(window, sign));
  const advantage = median(freeFits.map(({ linear, sticky }) => advantageOf(sticky, linear)));
  const fits = advantage > WORTH_SIZING ? withoutDoubtfulDeadTime(windows, freeFits, sign) : freeFits;
  // The clearest window shows the process and the pattern best. The verdict rests on the median.
  const errors = fits.map(({ sticky }) => sticky.error);
  const clearest = errors.indexOf(Math.min(...errors));
  const model = givenModel ?? continuousModel(fits[clearest].sticky.model, windows[clearest].stepSeconds);
  const patternWindows = cycleWindows(stretch, periodSeconds, PATTERN_PLAN);
  const valve = observeValve(patternWindows[Math.min(clearest, patternWindows.length - 1)], model, keepSteps);

  const evidence: StictionEvidence = {
    modelAdvantage: advantage,
    shapeAdvantage: shapeAdvantage(valve?.fits ?? []),
    unexplained: median(freeFits.map(({ sticky }) => sticky.error)),
    bandShare: median(
      fits.map(({ stiction, swing }) => (swing > 0 ? clamp(stiction.band / swing, 0, 1) : 0)),
    ),
    reversals: median(fits.map(({ reversals }) => reversals)),
  };
  // Both measures err low: the trapezoid cuts the corner at the slip, and the model must slip in every cycle.
  const width = valve?.fits[0].shape === 'trapezoid' ? valve.fits[0].width : 0;
  const band = Math.max(width, median(fits.map(({ stiction }) => stiction.band)));
  const probability = stictionProbability(evidence);
  const showsPattern = probability <= 0.5 || width > 0;
  return {
    evidence,
    probability,
    band,
    valve: showsPattern ? valve : clearestPattern(patternWindows, model),
  };
}
