import { dirname } from 'node:path';
import { toFailure } from '../../../../../src-shared/api/errors.ts';
import { DAY_MS } from '../../../../../src-shared/loops/performance.ts';
import type { BackupSchedule } from '../../../../../src-shared/storage/storage.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { problemOf, reportProblem, type ProblemSource } from '../../../events/problem-source.ts';
import { BackOff } from '../../../runtime/back-off.ts';
import { checkWritable, onHoldProblem } from '../../../runtime/files/replace-file.ts';
import { RepeatingJob } from '../../../runtime/repeating-job.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { tasks } from '../tasks.ts';
import { pruneBackups, writeBackup } from './write-backup.ts';

export const BACKUPS: ProblemSource = {
  ...{ source: 'storage', id: 2, name: 'Backups' },
  ...{ kind: 'backup-fault', fault: 'cannot-write', topic: 'storage' },
};

export function backupScheduleOf(historian: Historian, database: string): BackupSchedule | null {
  const stored = historian.destinations.backupSchedule();
  if (!stored) return null;
  const { path, ...schedule } = stored;
  const folder = path ?? dirname(database);
  const problem = schedule.isOnHold ? onHoldProblem(folder) : problemOf(historian, BACKUPS);
  return { ...schedule, folder, isBesideDatabase: path === null, problem };
}

export function scheduledBackups(services: Services): RepeatingJob {
  const { database, workers, log } = services;
  const backOff = new BackOff(log, 'scheduled backup');

  /** Returns what is wrong. */
  async function backUpIfDue(schedule: BackupSchedule, now: number, job: Job): Promise<string | null> {
    const { folder, isBesideDatabase, everyDays, keep, writtenAt } = schedule;
    if (schedule.isOnHold) return schedule.problem;
    // One from the future was made by a clock that was wrong.
    const isDue = writtenAt === null || Math.abs(now - writtenAt) >= everyDays * DAY_MS;
    try {
      if (isDue) await checkWritable(folder);
    } catch (error) {
      return toFailure(error).message;
    }
    return backOff.attempt([folder, everyDays, keep], now, async () => {
      if (!isDue) return pruneBackups(services, folder, keep);
      const chosen = isBesideDatabase ? null : folder;
      const backup = await writeBackup(services, chosen, now, job);
      await workers.run(tasks.noteBackup, { ...backup, folder: chosen, time: now });
      services.changed('storage');
      await pruneBackups(services, folder, keep);
    });
  }

  return new RepeatingJob(log, 'scheduled backup', async (now, job) => {
    const schedule = await services.read((historian) => backupScheduleOf(historian, database));
    await reportProblem(services, BACKUPS, schedule && (await backUpIfDue(schedule, now, job)), now);
  });
}
