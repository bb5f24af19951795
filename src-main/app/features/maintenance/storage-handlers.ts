import type { StorageOutputs } from '../../../../src-shared/api/methods/storage.ts';
import { problemOf, reportProblem } from '../../events/problem-source.ts';
import { checkWritable } from '../../runtime/files/replace-file.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { diskUse } from './disk/disk-use.ts';
import { DISK } from './disk/disk-watch.ts';
import { RETENTION } from './retention/daily-expiry.ts';
import { BACKUPS, backupScheduleOf } from './scheduled-backups/backup-schedule.ts';
import { tasks } from './tasks.ts';

/** The scheduled work follows the topic `storage` too. */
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
    const { expiries, labTags } = await services.query(tasks.planExpiry, { days, now: Date.now() }, job);
    return {
      samples: expiries.reduce((sum, { samples }) => sum + samples, 0),
      tags: expiries.length,
      before: expiries.reduce<number | null>((latest, { time }) => Math.max(latest ?? time, time), null),
      labTags,
    };
  },
  'retention.set': ({ days }, services) =>
    services.announce(services.write('retention', 'setDays', days), 'storage'),
  'backups.schedule': async ({ folderId, ...rule }, services) => {
    const folder = folderId && services.files.resolve('read', folderId).path;
    if (folder) await checkWritable(folder);
    return services.announce(services.workers.run(tasks.setBackupSchedule, { ...rule, folder }), 'storage');
  },
  'backups.stop': async (_, services) => {
    await services.announce(services.workers.run(tasks.setBackupSchedule, null), 'storage');
    await reportProblem(services, BACKUPS, null, Date.now());
  },
};
