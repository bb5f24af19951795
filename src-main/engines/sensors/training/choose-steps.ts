import { formatDuration } from '../../../../src-shared/display/format.ts';
import { timeText } from '../../../../src-shared/display/moment.ts';
import type { Samples } from '../../../../src-shared/series/tags.ts';
import { samplingOf } from '../../alignment/sampling.ts';
import { lowerMedian } from '../../numerics/lower-median.ts';
import { isConstant, mean } from '../../numerics/statistics.ts';
import { campaignsOf, gridsOf, timelineOf, type Timeline } from '../timeline.ts';
import { longestLagFor } from './linear/lag-bins.ts';

const MOST_STEPS = 500_000;
/** In steps. A longer time with no sample does not count towards the record's length. */
const LONG_GAP = 1000;
/** In steps. So short a campaign is more likely a wrong date. */
const STRAY = 3;

/** The mean of the usual intervals, in which jitter cancels, as it does not in their median. */
function intervalOf(times: Float64Array): number {
  const { step, regular } = samplingOf(times);
  const usual = times
    .map((time, i) => time - times[i - 1])
    .filter((interval) => Math.abs(interval / step - 1) < 0.5);
  return regular && !isConstant(usual) ? Number(mean(usual).toPrecision(3)) : step;
}

/** The steps to train on, and the longest lag that so many can show. */
export function chooseSteps(
  inputs: Samples[],
  maxLagMs: number | undefined,
  warnings: string[],
): { timeline: Timeline; longestLag: number } {
  const range = {
    from: Math.min(...inputs.map(({ times }) => times[0])),
    to: Math.max(...inputs.map(({ times }) => times[times.length - 1])),
  };
  const intervals = inputs.map(({ times }) => intervalOf(times));
  const usual = Math.max(1, Math.round(lowerMedian(intervals)));
  const campaigns = campaignsOf(inputs, range, LONG_GAP * usual);
  const covered = campaigns.reduce((total, { from, to }) => total + to - from, 0);
  const step = usual * Math.max(1, Math.ceil(covered / usual / MOST_STEPS));
  const steps = Math.round(covered / step) + 1;
  // A lag that the user allows needs less to show it.
  const longestLag =
    maxLagMs === undefined
      ? longestLagFor(steps)
      : Math.min(Math.floor(maxLagMs / step), longestLagFor(4 * steps));

  const strays = campaigns.filter(({ from, to }) => to - from < STRAY * usual);
  if (strays.length > 0 && strays.length < campaigns.length) {
    const [{ from }] = strays;
    const distance = Math.min(
      ...campaigns
        .filter((other) => !strays.includes(other))
        .map((other) => Math.max(other.from - from, from - other.to)),
    );
    warnings.push(
      `A row dated ${timeText(from)} lies ${formatDuration(distance / 1000)} from the rest${strays.length > 1 ? `, and ${strays.length - 1} more stand alone too` : ''}. Check the date.`,
    );
  }
  // No lag may reach across a gap.
  return { timeline: timelineOf(gridsOf(inputs, range, step, longestLag + LONG_GAP), inputs), longestLag };
}
