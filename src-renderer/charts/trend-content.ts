import type { ChartDataset, Scale, ScaleOptions } from 'chart.js';
import type { TimeRange, Trend } from '../../src-shared/series/tags.ts';
import { shortenName } from '../components/name-parts.ts';
import { scaleOptions, type Axis } from './axis.ts';
import type { Palette } from './palette.ts';
import { paneDatasets, spanOf } from './pane-datasets.ts';
import { roundTicks } from './round-ticks.ts';
import { trendOf, valueSpan, type Pane } from './panes.ts';
import { formatSample } from '../../src-shared/display/text.ts';
import { timeAxis } from '../../src-shared/display/time-axis.ts';
import type { ChartContent } from './use-chart.ts';

export const PANE_GAP = 20;
/** Chart.js gives stacked axes one width, but not that of the widest. */
const AXIS_WIDTH = 96;
const TITLE_WIDTH = 42;
const DIGIT_WIDTH = 7;
const MOST_STATE_LABELS = 6;
const MARGIN = 0.05;

const shorten = (text: string, length: number): string =>
  text.length > length ? `…${text.slice(1 - length)}` : text;

/** Wider for a totaliser, whose ticks need many digits. */
function widthFor(trend: Trend | undefined): number {
  const value = trend?.values.findLast((sample) => sample !== null) ?? 0;
  if (!trend || Math.abs(value) < 1e5) return AXIS_WIDTH;
  return Math.max(AXIS_WIDTH, TITLE_WIDTH + DIGIT_WIDTH * formatSample(value, 10 * valueSpan(trend)).length);
}

function paneAxis({ name, height }: Pane, trend: Trend | undefined): Axis {
  const fitted = shortenName(name, Math.floor(height / 7));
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

function tightScale(span: [number, number] | null, height: number): Omit<Axis, 'title'> {
  if (!span) return {};
  const margin = MARGIN * (span[1] - span[0]);
  const least = Math.max(2, Math.floor(height / 55));
  return { min: span[0] - margin, max: span[1] + margin, ticks: (min, max) => roundTicks(min, max, least) };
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
  const width = Math.max(...panes.map(({ pens }) => widthFor(trendOf(pens[0], trends))));
  const fixWidth = (scale: Scale): void => void (scale.width = width);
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
    const drawn = paneDatasets(pane, trends, view, palette);
    // Round ends can waste half of a pane, where a band or a scatter needs the room.
    const isTight = pane.band !== undefined || pane.pens.some(({ marker }) => marker);
    const axis = {
      ...(isTight && tightScale(spanOf(drawn, view), pane.height)),
      ...paneAxis(pane, trendOf(pane.pens[0], trends)),
    };
    scales[id] = { ...scaleOptions(axis, palette), ...stacked, weight: -2 * index, stackWeight: pane.height };
    datasets.push(...drawn.map((dataset) => ({ ...dataset, yAxisID: id })));
  });
  return { data: { datasets }, options: { parsing: false, events: [], scales } };
}
