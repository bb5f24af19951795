import { formatDuration, formatNumber } from '../../../src-shared/display/format.ts';
import { capitalise, withUnit } from '../../../src-shared/display/text.ts';
import { timeAxis } from '../../../src-shared/display/time-axis.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { LoopDay } from '../../../src-shared/loops/performance.ts';
import type { Plot, PlotLine } from '../../charts/plot.ts';

function formatShare(share: number | null | undefined): string {
  if (share === null || share === undefined) return '–';
  return share > 0 && share < 0.005 ? '<1 %' : `${Math.round(100 * share)} %`;
}

const formatAmount = (value: number | null, unit: string | null): string =>
  value === null ? '–' : withUnit(formatNumber(value, 2), unit);

interface DayColumn {
  label: string;
  text: (day: LoopDay, loop: LoopSummary) => string;
  /** The column is left out unless some day has this figure. */
  needs?: 'errorPercent' | 'abnormalShare';
}

const DAY_COLUMNS: DayColumn[] = [
  { label: 'Data', text: ({ seconds }) => formatDuration(seconds) },
  { label: 'Variability', text: ({ variability }, { pvUnit }) => formatAmount(variability, pvUnit) },
  {
    label: 'Error, of span',
    text: ({ errorPercent }) => formatAmount(errorPercent ?? null, '%'),
    needs: 'errorPercent',
  },
  { label: 'Harris index', text: ({ harrisIndex }) => harrisIndex?.toFixed(2) ?? '–' },
  { label: 'Manual', text: ({ manualShare }) => formatShare(manualShare) },
  {
    label: 'Not in normal state',
    text: ({ abnormalShare }) => formatShare(abnormalShare),
    needs: 'abnormalShare',
  },
  { label: 'At a limit', text: ({ limitShare }) => formatShare(limitShare) },
  { label: 'Bad values', text: ({ badShare }) => formatShare(badShare) },
  { label: 'Travel/h', text: ({ travelPerHour }, { opUnit }) => formatAmount(travelPerHour, opUnit) },
  { label: 'Reversals/h', text: ({ reversalsPerHour }) => formatAmount(reversalsPerHour, null) },
  { label: 'Score', text: ({ score }) => score.toFixed(0) },
];

export const dayColumns = (days: LoopDay[]): DayColumn[] =>
  DAY_COLUMNS.filter(({ needs }) => !needs || days.some((day) => typeof day[needs] === 'number'));

/** Each day is a level step over the time of its data. `days` must not be empty. */
export function scorePlot(days: LoopDay[], { repairedAt, lastWork }: LoopSummary): Plot {
  const curve = {
    x: days.flatMap(({ from, to }) => [from, to]),
    y: days.flatMap(({ score }) => [score, score]),
  };
  const lines: PlotLine[] = [{ label: 'Score', curve, colour: 'main' }];
  if (repairedAt !== null) {
    lines.push({
      label: capitalise(lastWork),
      curve: { x: [repairedAt, repairedAt], y: [0, 100] },
      colour: 'soft',
      dashed: true,
    });
  }
  return {
    x: timeAxis({ from: days[0].from, to: days[days.length - 1].to }),
    y: { title: 'Score (0 to 100, worst)', min: 0, max: 100 },
    lines,
  };
}
