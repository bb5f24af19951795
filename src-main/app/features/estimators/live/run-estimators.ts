import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import type { LiveKind } from '../../../runtime/live/live-runner.ts';
import { runEach } from '../../../runtime/live/run-each.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { overdueEstimators } from '../queries.ts';
import { tasks } from '../tasks.ts';

export const liveEstimators = (services: Services): LiveKind => ({
  catchUp: (job) => runEstimators(services, job),
  async markStoppedFeeds(now) {
    const overdue = await services.read((historian) => overdueEstimators(historian, now));
    if (overdue.length > 0) await services.workers.run(tasks.markStoppedEstimatorFeeds, now);
    return overdue.length > 0;
  },
});

async function runEstimators(services: Services, job: Job): Promise<void> {
  const { workers } = services;
  await runEach(services, await services.read(({ estimators }) => estimators.list()), {
    // A long backlog is taken in slices, each of which is stored before the next begins.
    async run(id, changed) {
      for (let hasMore = true; hasMore;) {
        const advance = await workers.run(tasks.advanceEstimator, id, job);
        if (advance) changed(await workers.run(tasks.saveEstimatorRun, advance));
        hasMore = advance?.hasMore ?? false;
      }
    },
    saveProblem: (problem) => workers.run(tasks.saveEstimatorProblem, problem),
  });
}

/** Waits for a write that bears on estimators, and then for their estimates to take it in. */
export async function changingEstimators<T>(services: Services, write: Promise<T>, job: Job): Promise<T> {
  const result = await write;
  await services.live.catchUp(job);
  services.changed('estimators', 'events');
  return result;
}

export async function deployEstimator(
  services: Services,
  deployment: CheckedInput<'estimators.deploy'>,
  job: Job,
): Promise<{ id: number }> {
  const outline = await services.query(tasks.outlineEstimator, deployment, job);
  const write = services.workers.run(tasks.storeEstimator, { ...deployment, outline });
  return { id: await changingEstimators(services, write, job) };
}
