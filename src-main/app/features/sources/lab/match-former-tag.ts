import { countBefore } from '../../../../../src-shared/series/samples.ts';
import type { Samples } from '../../../../../src-shared/series/tags.ts';

/** `proven`: they share results. `likely`: the new ones could well continue the old. */
export type Match = 'proven' | 'likely' | 'none';

/** Two series may share one number by chance. */
const FEWEST_SHARED = 2;
/** The least spread to allow for, as a share of the level. */
const LEAST_SPREAD = 0.05;
const MOST_INTERVAL_RATIO = 4;
/** An analyser of the same name reports more often than this. */
const SHORTEST_LAB_INTERVAL_MS = 3_600_000;

const median = (values: Float64Array): number => values.toSorted()[values.length >> 1];

const usualInterval = ({ times }: Samples): number =>
  median(times.slice(1).map((time, i) => time - times[i]));

function isSampledAlike(stored: Samples, results: Samples): boolean {
  const interval = usualInterval(stored);
  if (interval >= SHORTEST_LAB_INTERVAL_MS) return true;
  return results.times.length > 1 && interval * MOST_INTERVAL_RATIO >= usualInterval(results);
}

/** Whether a stored tag holds earlier results of the series that a file gives. `isLabTag`: that much is known. */
export function matchFormerTag(stored: Samples, results: Samples, isLabTag: boolean): Match {
  let [same, different] = [0, 0];
  results.times.forEach((time, i) => {
    const at = countBefore(stored.times, time);
    if (stored.times[at] !== time || Number.isNaN(stored.values[at] + results.values[i])) return;
    if (stored.values[at] === results.values[i]) same++;
    else different++;
  });
  if (different > same && different >= FEWEST_SHARED) return 'none';
  if (same >= FEWEST_SHARED) return 'proven';

  const known = stored.values.filter(Number.isFinite).sort();
  const level = median(results.values.filter(Number.isFinite));
  // A lab's slips must not widen the range.
  const slips = Math.floor(known.length / 20);
  const [low, high] = [known[slips], known[known.length - 1 - slips]];
  const spread = Math.max(high - low, LEAST_SPREAD * Math.abs(high));
  const isAtLevel = level >= low - spread && level <= high + spread;
  return isAtLevel && (isLabTag || isSampledAlike(stored, results)) ? 'likely' : 'none';
}
