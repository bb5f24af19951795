import { DAY_MS } from '../../../../../src-shared/loops/performance.ts';
import { reportProblem, type ProblemSource } from '../../../events/problem-source.ts';
import { BackOff } from '../../../runtime/back-off.ts';
import { RepeatingJob } from '../../../runtime/repeating-job.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { tasks } from '../tasks.ts';

export const RETENTION: ProblemSource = {
  ...{ source: 'storage', id: 3, name: 'Retention' },
  ...{ kind: 'retention-fault', fault: 'cannot-write', topic: 'storage' },
};

/** Removes old samples once a day, and when the setting changes. It is no change to the plant, so bypasses ingest. */
export function dailyExpiry(services: Services, reviewLoops: (job: Job) => Promise<unknown>): RepeatingJob {
  const { workers, log } = services;
  const backOff = new BackOff(log, 'retention');
  let done = '';

  async function expire(days: number, now: number, job: Job): Promise<void> {
    let { expiries } = await workers.run(tasks.planExpiry, { days, now }, job);
    if (expiries.length === 0) return;
    // Each day must have its figures before its samples go.
    await reviewLoops(job);
    await services.live.catchUp(job);
    try {
      while (expiries.length > 0) expiries = await workers.run(tasks.expireSamples, { days, expiries }, job);
    } finally {
      services.changed('tags', 'imports', 'loops', 'storage');
    }
  }

  return new RepeatingJob(log, 'retention', async (now, job) => {
    const days = await services.read(({ retention }) => retention.days());
    const due = `${days} ${Math.floor(now / DAY_MS)}`;
    const problem =
      days === null || due === done ? null : await backOff.attempt(days, now, () => expire(days, now, job));
    if (problem === null) done = due;
    await reportProblem(services, RETENTION, problem && `Old samples were not removed. ${problem}`, now);
  });
}
