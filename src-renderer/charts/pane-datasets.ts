import type { ChartDataset } from 'chart.js';
import type { TimeRange, Trend } from '../../src-shared/series/tags.ts';
import { markerOptions } from './markers.ts';
import type { Palette } from './palette.ts';
import { brokenAtWraps, edgesOf, LIMIT_STYLE, trendOf, type Pane, type Pen } from './panes.ts';

type Point = { x: number; y: number };
type Dataset = ChartDataset<'line', Point[]>;

/** How far an outlying marker may stretch the scale, as a share of it. */
const MOST_STRETCH = 0.2;

function pointsOf({ times, values }: Trend): Point[] {
  return times.map((x, index) => ({ x, y: values[index] ?? NaN }));
}

function bandDatasets([lower, upper]: (Trend | undefined)[], palette: Palette): Dataset[] {
  if (!lower || !upper) return [];
  return [
    { data: pointsOf(lower), borderWidth: 0 },
    { data: pointsOf(upper), borderWidth: 0, fill: '-1', backgroundColor: palette.spread },
  ];
}

function penDataset(pen: Pen, trend: Trend, view: TimeRange, palette: Palette): Dataset {
  const { times, values, labels } = trend;
  if (pen.marker) {
    const data = pointsOf(trend).filter(({ x }) => x >= view.from && x <= view.to);
    return { data, ...markerOptions(pen.marker, palette[pen.colour], palette, data.length) };
  }
  const isAlone = (index: number): boolean => (values[index - 1] ?? values[index + 1] ?? null) === null;
  return {
    data: pointsOf(trend),
    borderColor: palette[pen.colour],
    backgroundColor: palette[pen.colour],
    borderWidth: pen.dashed || pen.dotted || labels ? 1.6 : 1.2,
    borderDash: pen.dotted ? [2, 3] : pen.dashed ? [6, 4] : [],
    stepped: labels !== null,
    // A sample with no neighbour has no line to show it.
    pointRadius: times.some((_, index) => values[index] !== null && isAlone(index))
      ? times.map((_, index) => (isAlone(index) ? 2 : 0))
      : 0,
  };
}

/** The least and greatest value in view. Null if they do not differ. */
export function spanOf(datasets: Dataset[], { from, to }: TimeRange): [least: number, most: number] | null {
  let [least, most] = [Infinity, -Infinity];
  for (const { x, y } of datasets.flatMap(({ data }) => data)) {
    if (x < from || x > to) continue;
    if (y < least) least = y;
    if (y > most) most = y;
  }
  return most > least ? [least, most] : null;
}

function pinned(markers: Dataset, span: [number, number] | null): Dataset {
  if (!span) return markers;
  const [least, most] = span;
  const [low, high] = [least - MOST_STRETCH * (most - least), most + MOST_STRETCH * (most - least)];
  const { data } = markers;
  return {
    ...markers,
    data: data.map(({ x, y }) => ({ x, y: Math.min(high, Math.max(low, y)) })),
    pointStyle: data.map(({ y }) => (y < low || y > high ? 'triangle' : 'crossRot')),
    pointRotation: data.map(({ y }) => (y < low ? 180 : 0)),
  };
}

export function paneDatasets(
  { pens, band, limits = [], period }: Pane,
  trends: Map<string, Trend>,
  view: TimeRange,
  palette: Palette,
): Dataset[] {
  const broken = (trend: Trend | undefined): Trend | undefined => trend && brokenAtWraps(trend, period);
  const draw = (pen: Pen): Dataset[] => {
    const trend = broken(trendOf(pen, trends));
    return trend ? [penDataset(pen, trend, view, palette)] : [];
  };
  const scaled = [
    ...pens.filter(({ isOutlying }) => !isOutlying).flatMap(draw),
    ...limits.map(({ value }) => ({
      data: [view.from, view.to].map((x) => ({ x, y: value })),
      borderColor: palette[LIMIT_STYLE.colour],
      borderWidth: 1.4,
      borderDash: [6, 4],
    })),
    ...(band ? bandDatasets(edgesOf(band, trends).map(broken), palette) : []),
  ];
  const outlying = pens.filter(({ isOutlying }) => isOutlying).flatMap(draw);
  return [...outlying.map((markers) => pinned(markers, spanOf(scaled, view))), ...scaled];
}
