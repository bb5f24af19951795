import type { SensorProgress } from '../../../../../src-shared/sensors/progress.ts';
import type { Sensor } from '../../../../../src-shared/sensors/sensor-file.ts';
import type { TimeRange } from '../../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { StoredSensor } from '../../../../historian/sensors/sensor-store.ts';
import type { StoredTag } from '../../../../historian/tags/tag-store.ts';
import { feedState, type FeedState } from '../../../runtime/live/feed-state.ts';
import { outputTags } from '../queries.ts';
import { MOST_STEPS, sensorTags } from '../stored-signals.ts';

/** A deployment looks back over this many steps or lab values, whichever is longer. */
const BACKFILL_STEPS = 5000;
const BACKFILL_LAB_VALUES = 20;

/** How a sensor's data stand now. */
export type DataState = FeedState & Pick<SensorProgress, 'basis' | 'slowest'>;

/** A text tag may be logged only when it changes, so its ends say nothing of where the data are. */
function measuredRanges({ tags }: Historian, read: Map<string, StoredTag>): TimeRange[] {
  return [...read.values()].filter(({ labels }) => !labels).map(({ name }) => tags.summary(name));
}

function inputRanges(historian: Historian, inputs: Map<string, StoredTag>): TimeRange[] {
  const measured = measuredRanges(historian, inputs);
  return measured.length > 0
    ? measured
    : [...inputs.values()].map(({ name }) => historian.tags.summary(name));
}

export function dataState(historian: Historian, stored: StoredSensor): DataState {
  const { tags, computedTags } = historian;
  const { outline, progress, version, specification, bias } = stored;
  const { inputs, condition } = sensorTags(historian, outline);
  const target = tags.findByAnyName(outline.target.name);
  const ends = inputRanges(historian, inputs).map(({ to }) => to);
  // In a shutdown the inputs may fall silent while the condition's tags go on.
  const newest = Math.max(...ends, ...measuredRanges(historian, condition).map(({ to }) => to));
  const feed = feedState(historian, progress, newest, outline.staleAfterMs);
  const basis = {
    inputs: JSON.stringify([
      [...inputs.values(), ...condition.values()].map(({ id }) => tags.revision(id)),
      feed.isSilent,
      computedTags.of(stored).size,
    ]),
    settings: JSON.stringify([version, specification, bias, target && tags.revision(target.id)]),
  };
  return { ...feed, basis, slowest: Math.min(...ends) };
}

export interface LivePlan {
  from: number;
  to: number;
  /** The time of the last estimate that was issued. Null for a backfill. */
  issuedTo: number | null;
  labDelayMs: number;
}

export function planRun(
  historian: Historian,
  stored: StoredSensor,
  sensor: Sensor,
  data: Pick<DataState, 'slowest' | 'newest'>,
): LivePlan {
  const { tags, samples } = historian;
  const { progress } = stored;
  const { stepMs, labIntervalMs } = sensor;
  const output = tags.find(outputTags(historian, stored).value);
  const issued = output && samples.readLatest(output.id, { from: -Infinity, to: data.newest }, 1);
  const issuedTo = issued?.times.at(0) ?? null;
  const anchor = issuedTo ?? data.newest;
  const to = anchor + stepMs * Math.floor((data.newest - anchor) / stepMs);
  const stepsBack = (ms: number): number => to - stepMs * Math.min(MOST_STEPS, Math.floor(ms / stepMs));
  if (issuedTo === null) {
    const { inputs } = sensorTags(historian, stored.outline);
    const firstData = Math.max(...inputRanges(historian, inputs).map(({ from }) => from));
    const span = Math.max(BACKFILL_STEPS * stepMs, BACKFILL_LAB_VALUES * labIntervalMs);
    // Counted back from the input that ends first, since nothing after it has an estimate.
    const from = stepsBack(Math.max(0, to - Math.max(firstData, data.slowest - span)));
    return { from, to, issuedTo, labDelayMs: sensor.labDelayMs };
  }
  // An input that was behind has caught up, which may fill a gap in the estimates.
  const gapFrom = progress && data.slowest > progress.slowest ? progress.slowest : Infinity;
  // A lab value that has arrived counts from now on, even if it came sooner than usual.
  const lastLabAge = issuedTo - (progress?.lastLabTime ?? -Infinity);
  const labDelayMs = Math.max(0, Math.min(sensor.labDelayMs, lastLabAge));
  return { from: stepsBack(to - Math.min(issuedTo, gapFrom)), to, issuedTo, labDelayMs };
}
