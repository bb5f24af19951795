import type { SampleValue, Trend } from '../../src-shared/series/tags.ts';
import type { LineStyle } from './palette.ts';

interface PenStyle extends LineStyle {
  label: string;
  /** For crosses that must not flatten the rest: one far off the scale becomes an arrowhead at its edge. */
  isOutlying?: boolean;
}

/** It draws a tag of the historian, or a trend that the screen holds. */
export type Pen = PenStyle & ({ tag: string } | { trend: Trend });

/** The shaded area between two tags, or between two trends that the screen holds. */
export interface Band {
  label: string;
  lower: string | Trend;
  upper: string | Trend;
}

/** A level line right across a pane. */
export interface Limit {
  label: string;
  value: number;
}

export const LIMIT_STYLE: LineStyle = { colour: 'soft', dashed: true };

/** One y axis of a trend. Panes are stacked over one time axis. */
export interface Pane {
  name: string;
  /** The first is drawn on top, and gives the axis its unit. */
  pens: Pen[];
  band?: Band;
  limits?: Limit[];
  /** Of an angle, which starts again after so much. */
  period?: number;
  /** In pixels. */
  height: number;
}

export function heldTrend(times: number[], values: (number | null)[], unit: string | null): Trend {
  return { tag: '', unit, times, values, labels: null };
}

export function trendOf(pen: Pen, fetched: Map<string, Trend>): Trend | undefined {
  return 'trend' in pen ? pen.trend : fetched.get(pen.tag);
}

export function edgesOf({ lower, upper }: Band, fetched: Map<string, Trend>): (Trend | undefined)[] {
  return [lower, upper].map((edge) => (typeof edge === 'string' ? fetched.get(edge) : edge));
}

/** Puts a gap where an angle passes its period, which a line would draw as a sweep across the whole scale. */
export function brokenAtWraps(trend: Trend, period: number | undefined): Trend {
  if (period === undefined) return trend;
  const broken: Trend = { ...trend, times: [], values: [] };
  trend.values.forEach((value, index) => {
    const before = trend.values[index - 1] ?? null;
    if (value !== null && before !== null && Math.abs(value - before) > period / 2) {
      broken.times.push(trend.times[index]);
      broken.values.push(null);
    }
    broken.times.push(trend.times[index]);
    broken.values.push(value);
  });
  return broken;
}

/** The tags to fetch. */
export function tagsOf(panes: Pane[]): string[] {
  const tags = panes.flatMap(({ pens, band }) => [
    ...pens.flatMap((pen) => ('tag' in pen ? [pen.tag] : [])),
    ...[band?.lower, band?.upper].filter((edge) => typeof edge === 'string'),
  ]);
  return [...new Set(tags)];
}

/** The value nearest to a time, if there is one within reach. */
export function valueNear({ times, values }: Trend, time: number, reach: number): number | undefined {
  let nearest: number | undefined;
  times.forEach((sampleTime, index) => {
    const value = values[index];
    if (value === null || Math.abs(sampleTime - time) > reach) return;
    reach = Math.abs(sampleTime - time);
    nearest = value;
  });
  return nearest;
}

/** The last value at or before a time. `undefined` outside the data. */
export function valueAt({ times, values, labels }: Trend, time: number): SampleValue | undefined {
  const index = times.findLastIndex((sampleTime) => sampleTime <= time);
  if (index < 0 || (!labels && time > times[times.length - 1])) return undefined;
  const value = values[index];
  return labels && value !== null ? labels[value] : value;
}

/** From its least value to its greatest. */
export function valueSpan({ values }: Trend): number {
  const good = values.filter((value) => value !== null);
  return good.reduce((a, b) => Math.max(a, b), -Infinity) - good.reduce((a, b) => Math.min(a, b), Infinity);
}

/** For each of some panes that count alike: a few are tall, and many stay readable. */
export const paneHeight = (count: number): number => Math.max(90, Math.min(240, Math.round(330 / count)));
