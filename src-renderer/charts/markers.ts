import type { ChartDataset } from 'chart.js';
import type { LineStyle, Palette } from './palette.ts';

/** More points than this run together unless they are small. */
export const CROWD = 250;

export function markerOptions(
  marker: NonNullable<LineStyle['marker']>,
  colour: string,
  palette: Palette,
  count: number,
): Omit<ChartDataset<'line'>, 'data'> {
  const common = { showLine: false, pointBorderColor: colour, clip: 6 };
  if (marker === 'cross') return { ...common, pointStyle: 'crossRot', pointRadius: 6, pointBorderWidth: 2 };
  const isCrowded = count > CROWD;
  return {
    ...common,
    pointRadius: (marker === 'ring' ? 3 : 2) / (isCrowded ? 1.8 : 1),
    pointBorderWidth: isCrowded ? 0.8 : 1.4,
    pointBackgroundColor: marker === 'ring' ? palette.surface : colour,
  };
}
