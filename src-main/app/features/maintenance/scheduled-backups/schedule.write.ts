import type { BackupRule, WrittenBackup } from '../../../../historian/storage/destination-store.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';

/** With `null`, stops. Without a folder, the place stays as it is, and so does a hold. */
export function setBackupSchedule(
  schedule: (BackupRule & { folder?: string | null }) | null,
  context: WriteContext,
): void {
  context.write(({ destinations }) => {
    if (!schedule) return destinations.remove('backups');
    if (schedule.folder !== undefined || !destinations.find('backups'))
      destinations.choose('backups', schedule.folder ?? null);
    destinations.setBackupRule(schedule);
  });
}

export function noteBackup(
  { folder, time, ...backup }: WrittenBackup & { folder: string | null; time: number },
  context: WriteContext,
): void {
  context.write(({ destinations }) => {
    destinations.addBackup(backup);
    destinations.noteWritten('backups', folder, time);
  });
}
