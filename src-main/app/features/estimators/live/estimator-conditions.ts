import type { FilterVerdict } from '../../../../../src-shared/estimators/diagnostics.ts';
import type { Binding } from '../../../../../src-shared/estimators/estimation.ts';
import type { EstimatorProgress } from '../../../../../src-shared/estimators/progress.ts';
import type { Fault } from '../../../../../src-shared/events/events.ts';
import type { ConditionLatches, Sighting } from '../../../events/condition-latches.ts';
import type { FilteredSlice } from './filter-slice.ts';
import { IDLE_VERDICT } from './live-filter.ts';

/** In measured rows. A verdict on a sliding window changes slowly, and so hovers at its limit for a long while. */
const [RAISE_AFTER_ROWS, END_AFTER_ROWS] = [50, 200];
/** Measurements have stopped when none has come for this many of their longest recent intervals. */
const MISSED_MEASUREMENTS = 5;
const FEWEST_MEASUREMENTS = 8;

const METER_FAULTS = {
  drifted: 'drifted-meter',
  frozen: 'frozen-meter',
  disagree: 'meters-disagree',
} as const;

const atOnce = (fault: Fault, message: string): Sighting => ({
  fault,
  raiseAfterMs: 0,
  describe: () => message,
});

export function observeEstimator(
  latches: ConditionLatches,
  { filter, verdicts }: FilteredSlice,
  progress: Omit<EstimatorProgress, 'latches'>,
  bindings: Binding[],
): void {
  const { time, verdict, divergence, newest } = progress;
  const measured = filter?.window.times ?? new Float64Array();
  const intervalMs =
    measured.length > 1 ? (measured[measured.length - 1] - measured[0]) / (measured.length - 1) : 0;
  const judge = (at: number, found: FilterVerdict): void => {
    if (found === IDLE_VERDICT) {
      for (const kind of ['inconsistent', 'diverged', 'stale'] as const) latches.observe(kind, at, null, 0);
      return;
    }
    const { consistency, headline, advice, meters } = found;
    const isFine = consistency === 'consistent' || consistency === 'unknown';
    const named = meters?.suspects.length === 1 ? meters.suspects[0] : undefined;
    const sighting: Sighting = {
      fault: meters ? METER_FAULTS[meters.fault] : 'inconsistent',
      tag: bindings.find(({ name }) => name === named)?.tag ?? undefined,
      raiseAfterMs: RAISE_AFTER_ROWS * intervalMs,
      describe: () => `${headline} ${advice}`,
    };
    latches.observe('inconsistent', at, isFine ? null : sighting, END_AFTER_ROWS * intervalMs);
  };
  for (const earlier of verdicts) judge(earlier.time, earlier.verdict);
  if (!filter) return judge(time, IDLE_VERDICT);
  if (divergence) latches.observe('inconsistent', divergence.time, null, 0);
  else judge(time, verdict);
  const breakdown =
    divergence && atOnce('diverged', `${divergence.message} There are no estimates until it is restarted.`);
  latches.observe('diverged', divergence?.time ?? time, breakdown, 0);
  latches.observe('stale', newest, divergence ? null : stoppage(progress, measured), 0);
}

function stoppage(
  { isSilent, newest, staleAfterMs, batchMs }: Omit<EstimatorProgress, 'latches'>,
  measured: Float64Array,
): Sighting | null {
  if (isSilent)
    return atOnce(
      'no-data',
      'No new data from its tags, so the estimates have stopped. Check the export or the server that brings them.',
    );
  if (measured.length < FEWEST_MEASUREMENTS) return null;
  const longest = Math.max(...measured.map((time, i) => time - measured[Math.max(0, i - 1)]));
  if (newest - measured[measured.length - 1] <= Math.max(staleAfterMs, MISSED_MEASUREMENTS * longest))
    return null;
  return {
    fault: 'no-measurement',
    // The inputs' export may arrive just before the measurements'.
    raiseAfterMs: Math.min(batchMs, staleAfterMs),
    describe: () =>
      'No good measurement has come, so the estimates rest on the model alone. Check the instruments.',
  };
}
