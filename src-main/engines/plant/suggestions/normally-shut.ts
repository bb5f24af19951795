import { formatDuration } from '../../../../src-shared/display/format.ts';
import type { Suggestion } from '../../../../src-shared/loops/suggestions.ts';
import { isWithin, type Samples, type TimeRange } from '../../../../src-shared/series/tags.ts';
import { isAtEnd } from '../../loops/normal-state.ts';

const LEAST_SHARE = 0.9;
/** A shorter spell may be one upset. */
const FEWEST_SECONDS = 4 * 3600;
/** Outputs are clamped at up to this far below zero. One that goes lower is not in percent. */
const LOWEST_OP = -10;

/** For a valve that is shut nearly all the time outside `stops`. Its last sample holds until `end`. */
export function suggestNormallyShut(
  name: string,
  { times, values }: Samples,
  end: number,
  stops: TimeRange[],
): Suggestion[] {
  let [shut, total, throttling] = [0, 0, 0];
  for (let k = 0; k < times.length; k++) {
    const [time, op] = [times[k], values[k]];
    if (op < LOWEST_OP) return [];
    if (Number.isNaN(op) || stops.some((stop) => isWithin(stop, time))) continue;
    const seconds = Math.max(0, (times[k + 1] ?? end) - time) / 1000;
    total += seconds;
    if (!isAtEnd(op, 'shut')) continue;
    shut += seconds;
    if (k > 0 && op !== values[k - 1] && Math.abs(op) > 0.2) throttling += seconds;
  }
  // An OP that keeps moving near zero is in control, as a fraction or with an oversized valve.
  if (total < FEWEST_SECONDS || shut - throttling < LEAST_SHARE * total) return [];
  return [
    {
      kind: 'shut',
      key: `shut:${name}`,
      title: `Mark ${name} as normally shut`,
      evidence: `Its valve is shut for ${Math.floor((100 * shut) / total)} % of ${formatDuration(total)}, as a vent's or a recycle's is.`,
      values: { name, normally: 'shut' },
    },
  ];
}
