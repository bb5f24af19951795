import type { StorageOutputs } from '../../../../src-shared/api/methods/storage.ts';
import { problemOf, reportProblem } from '../../events/problem-source.ts';
import { checkWritable } from '../../runtime/files/replace-file.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import type { Services } from '../../runtime/services.ts';
import { diskUse } from './disk/disk-use.ts';
import { DISK } from './disk/disk-watch.ts';
import { RETENTION } from './retention/daily-expiry.ts';
import { BACKUPS, backupScheduleOf } from './scheduled-backups/backup-schedule.ts';
import { tasks } from './tasks.ts';

/** The scheduled work follows this topic too. */
async function announcing(services: Services, write: Promise<void>): Promise<null> {
  await write;
  services.changed('storage');
  return null;
}

export const storageHandlers: Handlers<keyof StorageOutputs> = {
  'storage.status': async (_, services) => ({
    ...(await diskUse(services)),
    ...(await services.read((historian) => {
      const days = historian.retention.days();
      return {
        shortage: problemOf(historian, DISK),
        retention: days === null ? null : { days, problem: problemOf(historian, RETENTION) },
        backups: backupScheduleOf(historian, services.database),
      };
    })),
  }),
  'retention.plan': async ({ days }, services, job) => {
    await services.open();
    const { expiries, labTags } = await services.workers.run(
      tasks.planExpiry,
      { days, now: Date.now() },
      job,
    );
    return {
      samples: expiries.reduce((sum, { samples }) => sum + samples, 0),
      tags: expiries.length,
      before: expiries.reduce<number | null>((latest, { time }) => Math.max(latest ?? time, time), null),
      labTags,
    };
  },
  'retention.set': ({ days }, services) =>
    announcing(services, services.workers.run(tasks.setRetention, days)),
  'backups.schedule': async ({ folderId, ...rule }, services) => {
    const folder = folderId && services.files.resolve('read', folderId).path;
    if (folder) await checkWritable(folder);
    return announcing(services, services.workers.run(tasks.setBackupSchedule, { ...rule, folder }));
  },
  'backups.stop': async (_, services) => {
    await announcing(services, services.workers.run(tasks.setBackupSchedule, null));
    await reportProblem(services, BACKUPS, null, Date.now());
    return null;
  },
};
