import { z } from 'zod';
import {
  FEWEST_KEPT_DAYS,
  type BackupSchedule,
  type DiskUse,
  type RetentionPlan,
} from '../../storage/storage.ts';
import { fileId, nothing } from './fields.ts';

const between = (least: number, most: number, message: string): z.ZodInt =>
  z.int(message).min(least, message).max(most, message);

const days = between(
  FEWEST_KEPT_DAYS,
  36_500,
  `Keep samples for a whole number of days, from ${FEWEST_KEPT_DAYS} to 36,500.`,
);

export const storageInputs = {
  'storage.status': nothing,
  /** What would go now, if samples were kept for so long. Changes nothing. */
  'retention.plan': z.object({ days }),
  /** `null` keeps samples for ever. */
  'retention.set': z.object({ days: days.nullable() }),
  'backups.schedule': z.object({
    /** `null` for beside the database. Without it, the place stays as it is. */
    folderId: fileId.nullable().optional(),
    everyDays: between(1, 365, 'Back up every 1 to 365 whole days.'),
    keep: between(1, 100, 'Keep from 1 to 100 backups.'),
  }),
  'backups.stop': nothing,
};

export interface StorageOutputs {
  'storage.status': DiskUse & {
    /** Why the disk needs attention. */
    shortage: string | null;
    retention: { days: number; problem: string | null } | null;
    backups: BackupSchedule | null;
  };
  'retention.plan': RetentionPlan;
  'retention.set': null;
  'backups.schedule': null;
  'backups.stop': null;
}
