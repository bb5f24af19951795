import type { Scale, ScaleOptions } from 'chart.js';
import type { Tick } from '../../src-shared/display/time-axis.ts';
import { formatNumber } from '../../src-shared/display/format.ts';
import type { Palette } from './palette.ts';

export type { Tick };

export interface Axis {
  /** Name and unit. */
  title: string | string[];
  min?: number;
  max?: number;
  logarithmic?: boolean;
  /** Chooses the ticks between two ends, where round numbers will not do. */
  ticks?: (min: number, max: number) => Tick[];
}

/** Chart.js's options for an axis in the house style. */
export function scaleOptions(
  { title, min, max, logarithmic, ticks }: Axis,
  palette: Palette,
): ScaleOptions<'linear' | 'logarithmic'> {
  let chosen: Tick[] = [];
  return {
    type: logarithmic ? 'logarithmic' : 'linear',
    min,
    max,
    title: { display: true, text: title, color: palette.label, font: { weight: 500 } },
    grid: { color: palette.grid, tickLength: 5 },
    border: { color: palette.border },
    afterBuildTicks(scale: Scale) {
      if (!ticks) return;
      chosen = ticks(scale.min, scale.max);
      scale.ticks = chosen.map(({ value }) => ({ value }));
    },
    ticks: {
      color: palette.label,
      maxRotation: 0,
      autoSkipPadding: ticks ? 12 : 3,
      maxTicksLimit: ticks ? undefined : 7,
      includeBounds: false,
      // Ticks are round already: twelve digits only remove the noise of floating point.
      callback: (value, index) => chosen[index]?.label ?? formatNumber(Number(value), 12),
    },
  };
}
