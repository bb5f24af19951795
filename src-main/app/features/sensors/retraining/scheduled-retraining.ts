import { CancelledError } from '../../../../../src-shared/api/errors.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { tasks } from '../tasks.ts';
import { dueRetraining, type DueRetraining } from './due-retraining.ts';
import type { RetrainingOutcome } from './retraining.write.ts';

const SEED = 1;

/** Trains the candidates that are due, one at a time and apart from the live runner, so that no estimate waits. */
export class ScheduledRetraining {
  readonly #services: Services;
  #isStarted = false;
  #isQueued = false;
  #lastPass: Promise<void> = Promise.resolve();

  constructor(services: Services) {
    this.#services = services;
  }

  start(): void {
    this.#isStarted = true;
    this.wake();
  }

  stop(): void {
    this.#isStarted = false;
  }

  /** Lab values or a schedule may have changed. */
  wake(): void {
    if (!this.#isStarted || this.#isQueued) return;
    this.#isQueued = true;
    this.#lastPass = this.#lastPass.then(async () => {
      this.#isQueued = false;
      // The live runner tells the user of a database that fails.
      if (this.#isStarted)
        await this.trainDue().catch((error: unknown) => this.#services.log.failure('retraining', error));
    });
  }

  async trainDue(job: Job = {}): Promise<void> {
    const services = this.#services;
    const allDue = await services.read((historian) =>
      historian.sensors.list().flatMap((sensor) => dueRetraining(historian, sensor) ?? []),
    );
    for (const { recipe, ...due } of allDue) {
      await services.workers.run(tasks.saveRetraining, { ...due, ...(await this.#train(recipe, job)) });
      services.changed('sensors', 'events');
    }
  }

  async #train(recipe: DueRetraining['recipe'], job: Job): Promise<RetrainingOutcome> {
    const { workers, log } = this.#services;
    try {
      const { report, sensors } = await workers.run(tasks.trainOnHistorian, { recipe, seed: SEED }, job);
      const [sensor] = sensors.filter(({ method }) => method === report.chosen);
      return { trained: { sensor, recipe, report } };
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      return { failure: log.failure('retraining', error).message };
    }
  }
}
