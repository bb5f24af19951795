import type { SampleValue, Trend } from '../../src-shared/tags.ts';
import type { LineStyle } from './palette.ts';

export interface Pen extends LineStyle {
  tag: string;
  label: string;
}

/** One y axis of a trend. Panes are stacked over one time axis. */
export interface Pane {
  name: string;
  pens: Pen[];
  /** In pixels. */
  height: number;
}

/** The last value at or before a time. `undefined` outside the data. */
export function valueAt({ times, values, labels }: Trend, time: number): SampleValue | undefined {
  const index = times.findLastIndex((sampleTime) => sampleTime <= time);
  if (index < 0 || (!labels && time > times[times.length - 1])) return undefined;
  const value = values[index];
  return labels && value !== null ? labels[value] : value;
}
