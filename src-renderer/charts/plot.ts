import type { Curve } from '../../src-shared/diagnosis.ts';
import type { Axis } from './axis.ts';
import type { LineStyle } from './palette.ts';

export interface PlotLine extends LineStyle {
  label: string;
  curve: Curve;
  width?: number;
}

export interface Plot {
  x: Axis;
  y: Axis;
  /** The first is drawn on top. */
  lines: PlotLine[];
}
