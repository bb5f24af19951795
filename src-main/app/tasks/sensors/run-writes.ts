import type { Topic } from '../../../../src-shared/api/bridge.ts';
import { writeComputedTags } from '../../../historian/write-computed-tags.ts';
import type { WriteContext } from '../../jobs/protocol.ts';
import { updateEvents } from '../../live/update-events.ts';
import { isOverdue } from '../../use-cases/notice-stopped-data.ts';
import type { SensorAdvance } from './advance-sensor.ts';

/** The sensor's next run raises the event. */
export function markStoppedFeeds(now: number, context: WriteContext): null {
  context.write(({ sensors }) => {
    for (const { id, progress, problem } of sensors.list().filter((sensor) => isOverdue(sensor, now))) {
      if (progress?.arrivals)
        sensors.saveProgress(
          id,
          { ...progress, arrivals: { ...progress.arrivals, feed: 'stopped' } },
          problem,
        );
    }
  });
  return null;
}

// Each of these returns what has changed. Neither stores anything for a sensor that has changed since its run began.

export function saveSensorRun(advance: SensorAdvance, context: WriteContext): Topic[] {
  return context.write((historian) => {
    const { id, revision, rows, changes, progress } = advance;
    const sensor = historian.sensors.find(id);
    if (sensor?.revision !== revision) return [];
    const topics: Topic[] = ['sensors'];
    if (writeComputedTags(historian, sensor, rows)) topics.push('tags');
    for (const change of changes) if (updateEvents(historian.events, sensor, change)) topics.push('events');
    historian.sensors.saveProgress(id, progress, null);
    return topics;
  });
}

export function saveSensorProblem(
  { id, revision, problem }: { id: number; revision: string; problem: string },
  context: WriteContext,
): Topic[] {
  return context.write(({ sensors, events }) => {
    const sensor = sensors.find(id);
    if (sensor?.revision !== revision) return [];
    const { progress } = sensor;
    sensors.saveProgress(id, progress && { ...progress, latches: [] }, problem);
    // Nobody relies on a sensor that has never run.
    if (!progress) return ['sensors'];
    const { time } = progress.latest;
    const message = `The estimates have stopped. ${problem}`;
    updateEvents(events, sensor, { time, conditions: [{ kind: 'stale', message, since: time }] });
    return ['sensors', 'events'];
  });
}
