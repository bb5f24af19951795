import type { LiveKind } from '../../../runtime/live/live-runner.ts';
import { runEach } from '../../../runtime/live/run-each.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { overdueSensors } from '../queries.ts';
import { tasks } from '../tasks.ts';

export const liveSensors = (services: Services): LiveKind => ({
  catchUp: (job) => runSensors(services, job),
  async markStoppedFeeds(now) {
    const overdue = await services.read((historian) => overdueSensors(historian, now));
    if (overdue.length > 0) await services.workers.run(tasks.markStoppedSensorFeeds, now);
    return overdue.length > 0;
  },
});

async function runSensors(services: Services, job: Job): Promise<void> {
  const { workers } = services;
  await runEach(services, await services.read(({ sensors }) => sensors.list()), {
    async run(id, changed) {
      const advance = await workers.run(tasks.advanceSensor, id, job);
      if (advance) changed(await workers.run(tasks.saveSensorRun, advance));
    },
    saveProblem: (problem) => workers.run(tasks.saveSensorProblem, problem),
  });
}

/** Waits for a write that bears on sensors, and then for their estimates to take it in. It is too late to cancel. */
export async function changingSensors<T>(services: Services, write: Promise<T>, job: Job): Promise<T> {
  const result = await write;
  await services.live.catchUp({ onProgress: job.onProgress });
  services.changed('sensors', 'events');
  return result;
}
