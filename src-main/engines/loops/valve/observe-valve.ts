import type { ProcessModel } from '../../../../src-shared/loops/control.ts';
import type { ShapeFit } from '../../../../src-shared/loops/diagnosis.ts';
import { sampleModel } from '../../control/sampled-model.ts';
import { isConstant } from '../../numerics/statistics.ts';
import type { CycleWindow } from '../preparation/cycle-windows.ts';
import { fitShapes } from '../shapes/fit-shapes.ts';
import type { Points } from '../shapes/plane.ts';
import { valvePattern, type Smoother } from './valve-pattern.ts';

export interface ValveObservation {
  model: ProcessModel;
  points: Points;
  /** Best first. Fitted when first asked for, since most patterns are never drawn. */
  readonly fits: ShapeFit[];
}

/** Estimates the valve's position and fits the three shapes. Null if the model cannot be inverted here. */
export function observeValve(
  window: CycleWindow,
  model: ProcessModel,
  smooth: Smoother,
): ValveObservation | null {
  const sampled = sampleModel(model, window.stepSeconds);
  const stable = sampled.pole >= 0 && sampled.pole <= 1;
  if (!stable || !(sampled.delay >= 0 && sampled.delay < window.pv.length / 2)) return null;
  const points = valvePattern(window, sampled, smooth);
  if (!points.y.every((value) => Math.abs(value) < 1e30)) return null;
  if (isConstant(points.x) || isConstant(points.y)) return null;
  let fits: ShapeFit[] | undefined;
  return {
    model,
    points,
    get fits() {
      return (fits ??= fitShapes(points));
    },
  };
}
