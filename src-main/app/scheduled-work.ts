import { diskWatch } from './features/maintenance/disk/disk-watch.ts';
import { dailyExpiry } from './features/maintenance/retention/daily-expiry.ts';
import { scheduledBackups } from './features/maintenance/scheduled-backups/backup-schedule.ts';
import { EstimatesWriter } from './features/outputs/estimates-writer.ts';
import { weeklyReport } from './features/outputs/weekly-report.ts';
import type { RepeatingJob } from './runtime/repeating-job.ts';
import type { Services } from './runtime/services.ts';
import type { Job } from './runtime/workers/workers.ts';

/** Long enough for the data that piled up to come in first, after a start. */
const INTERVAL_MS = 60_000;

interface LoopWork {
  review(job: Job): Promise<unknown>;
  writeReport(fileId: string, job: Job): Promise<unknown>;
}

/** All that goes by the clock. Each job goes at its own pace, so a folder that hangs holds up no other. */
export class ScheduledWork {
  readonly #services: Services;
  readonly #estimates: EstimatesWriter;
  readonly #jobs: Record<'report' | 'backups' | 'expiry' | 'disk', RepeatingJob>;

  constructor(services: Services, { review, writeReport }: LoopWork) {
    this.#services = services;
    this.#estimates = services.stateOf(EstimatesWriter);
    this.#jobs = {
      report: weeklyReport(services, writeReport),
      backups: scheduledBackups(services),
      expiry: dailyExpiry(services, review),
      disk: diskWatch(services),
    };
  }

  start(): void {
    const { report, backups, expiry } = this.#jobs;
    this.#estimates.start();
    for (const job of Object.values(this.#jobs)) job.start(INTERVAL_MS);
    // A new setting takes effect at once. A change of tags names every topic, and is none.
    this.#services.onEvent((event) => {
      if (event.type !== 'changed' || event.topics.length > 1) return;
      if (event.topics[0] === 'outputs') report.wake();
      if (event.topics[0] === 'storage') for (const job of [backups, expiry]) job.wake();
    });
  }

  async runDue(now: number, job: Job): Promise<void> {
    for (const each of [this.#estimates.job, ...Object.values(this.#jobs)]) await each.run(now, job);
  }

  close(): Promise<void> {
    for (const job of Object.values(this.#jobs)) job.stop();
    return this.#estimates.close();
  }
}
