import { CancelledError } from '../../../../../src-shared/api/errors.ts';
import { RepeatingJob } from '../../../runtime/repeating-job.ts';
import { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { tasks } from '../tasks.ts';
import { dueRetraining, type DueRetraining } from './due-retraining.ts';
import type { RetrainingOutcome } from './retraining.write.ts';

const SEED = 1;

/** Trains the candidates that are due, one at a time and apart from the live runner, so that no estimate waits. */
export class ScheduledRetraining extends RepeatingJob {
  constructor(services: Services) {
    super(services.log, 'retraining', (_, job) => trainDue(services, job));
  }
}

async function trainDue(services: Services, job: Job): Promise<void> {
  const allDue = await services.read((historian) =>
    historian.sensors.list().flatMap((sensor) => dueRetraining(historian, sensor) ?? []),
  );
  for (const { recipe, ...due } of allDue) {
    await services.workers.run(tasks.saveRetraining, { ...due, ...(await train(services, recipe, job)) });
    services.changed('sensors', 'events');
  }
}

async function train(
  { workers, log }: Services,
  recipe: DueRetraining['recipe'],
  job: Job,
): Promise<RetrainingOutcome> {
  try {
    const { report, sensors } = await workers.run(tasks.trainOnHistorian, { recipe, seed: SEED }, job);
    const [sensor] = sensors.filter(({ method }) => method === report.chosen);
    return { trained: { sensor, recipe, report } };
  } catch (error) {
    if (error instanceof CancelledError) throw error;
    return { failure: log.failure('retraining', error).message };
  }
}
