import type { ChartDataset, Scale, ScaleOptions } from 'chart.js';
import type { TimeRange, Trend } from '../../src-shared/tags.ts';
import { scaleOptions, type Axis } from './axis.ts';
import type { Palette } from './palette.ts';
import type { Pane, Pen } from './panes.ts';
import { timeAxis } from '../../src-shared/display/time-axis.ts';
import type { ChartContent } from './use-chart.ts';

export const PANE_GAP = 20;
/** Chart.js gives stacked axes one width, but not that of the widest. */
const AXIS_WIDTH = 96;
const MOST_STATE_LABELS = 6;

const shorten = (text: string, length: number): string =>
  text.length > length ? `…${text.slice(1 - length)}` : text;

function fixWidth(scale: Scale): void {
  scale.width = AXIS_WIDTH;
}

function paneAxis({ name, height }: Pane, trend: Trend | undefined): Axis {
  const fitted = shorten(name, Math.floor(height / 7));
  const labels = trend?.labels;
  if (!labels) return { title: [fitted, `(${trend?.unit ?? 'unit unknown'})`] };
  const every = Math.ceil(labels.length / MOST_STATE_LABELS);
  const ticks = labels.map((label, value) => ({ value, label: shorten(label, 7) }));
  return {
    title: [fitted, '(state)'],
    min: -0.5,
    max: labels.length - 0.5,
    ticks: () => ticks.filter(({ value }) => value % every === 0),
  };
}

function penDataset(pen: Pen, trend: Trend, yAxisID: string, palette: Palette): ChartDataset<'line'> {
  const { times, values, labels } = trend;
  const isAlone = (index: number): boolean => (values[index - 1] ?? values[index + 1] ?? null) === null;
  return {
    yAxisID,
    data: times.map((x, index) => ({ x, y: values[index] ?? NaN })),
    borderColor: palette[pen.colour],
    backgroundColor: palette[pen.colour],
    borderWidth: pen.dashed || labels ? 1.6 : 1.2,
    borderDash: pen.dashed ? [6, 4] : [],
    stepped: labels !== null,
    // A sample with no neighbour has no line to show it.
    pointRadius: times.some((_, index) => values[index] !== null && isAlone(index))
      ? times.map((_, index) => (isAlone(index) ? 2 : 0))
      : 0,
  };
}

export function trendContent(
  panes: Pane[],
  trends: Map<string, Trend>,
  view: TimeRange,
  palette: Palette,
): ChartContent {
  const scales: Record<string, ScaleOptions<'linear' | 'logarithmic'>> = {
    x: scaleOptions(timeAxis(view), palette),
  };
  const datasets: ChartDataset<'line'>[] = [];
  panes.forEach((pane, index) => {
    const stacked = { axis: 'y', position: 'left', stack: 'panes', afterFit: fixWidth } as const;
    // An empty axis keeps the last tick of one pane apart from the first of the next.
    if (index > 0) {
      scales[`gap${index}`] = {
        ...stacked,
        type: 'linear',
        weight: 1 - 2 * index,
        stackWeight: PANE_GAP,
        ticks: { display: false },
        grid: { display: false },
        border: { display: false },
      };
    }
    const id = `pane${index}`;
    const axis = paneAxis(pane, trends.get(pane.pens[0].tag));
    scales[id] = { ...scaleOptions(axis, palette), ...stacked, weight: -2 * index, stackWeight: pane.height };
    for (const pen of pane.pens) {
      const trend = trends.get(pen.tag);
      if (trend) datasets.push(penDataset(pen, trend, id, palette));
    }
  });
  return { data: { datasets }, options: { parsing: false, events: [], scales } };
}
