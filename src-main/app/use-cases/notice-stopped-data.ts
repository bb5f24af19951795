import type { StoredSensor } from '../../historian/sensors/sensor-store.ts';
import type { Services } from '../services.ts';
import { staleAfterMs } from './read-sensors.ts';

/** Long enough for the watched folders to be read first, after a start. */
const CHECK_INTERVAL_MS = 15_000;

export function isOverdue(sensor: StoredSensor, now: number): boolean {
  const { isRunning, progress } = sensor;
  return (
    isRunning && progress?.arrivals?.feed === 'live' && now - progress.latest.time > staleAfterMs(sensor)
  );
}

/** When all data stop, nothing sets the sensors off, so the clock must. */
export async function noticeStoppedData(services: Services, now = Date.now()): Promise<void> {
  if (!(await services.read(({ sensors }) => sensors.list().some((sensor) => isOverdue(sensor, now)))))
    return;
  await services.workers.write('markStoppedFeeds', now);
  await services.live.catchUp();
}

/** Returns the way to stop. */
export function keepNoticingStoppedData(services: Services): () => void {
  // The watcher reports a database that fails, and the next check tries again.
  const timer = setInterval(() => void noticeStoppedData(services).catch(() => undefined), CHECK_INTERVAL_MS);
  return () => clearInterval(timer);
}
