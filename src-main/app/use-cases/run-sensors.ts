import type { Topic } from '../../../src-shared/api/bridge.ts';
import { toFailure } from '../../../src-shared/errors.ts';
import type { StoredSensor } from '../../historian/sensors/sensor-store.ts';
import type { Job } from '../jobs/workers.ts';
import type { Services } from '../services.ts';

/** Oldest first and one at a time, since one sensor's estimate may be a later one's input. */
export async function runSensors(services: Services, job: Job): Promise<void> {
  const topics = new Set<Topic>();
  try {
    for (const sensor of await services.read(({ sensors }) => sensors.list())) {
      if (sensor.isRunning) for (const topic of await runOne(services, sensor, job)) topics.add(topic);
    }
  } finally {
    if (topics.size > 0) services.changed(...topics);
  }
}

async function runOne({ workers }: Services, sensor: StoredSensor, job: Job): Promise<Topic[]> {
  try {
    const advance = await workers.compute('advanceSensor', sensor.id, job);
    return advance ? await workers.write('saveSensorRun', advance) : [];
  } catch (error) {
    const { kind, message } = toFailure(error);
    if (kind === 'cancelled') throw error;
    const problem = kind === 'input' ? message : `It failed, through no fault of yours: ${message}`;
    if (problem === sensor.problem) return [];
    return workers.write('saveSensorProblem', { id: sensor.id, revision: sensor.revision, problem });
  }
}

/** Waits for a write that bears on sensors, and then for their estimates to take it in. */
export async function changingSensors<T>(services: Services, write: Promise<T>, job: Job): Promise<T> {
  const result = await write;
  await services.live.catchUp(job);
  services.changed('sensors', 'events');
  return result;
}
