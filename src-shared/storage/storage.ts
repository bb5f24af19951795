/** A verdict rests on a loop's last week. */
export const FEWEST_KEPT_DAYS = 7;
export const DEFAULT_BACKUPS_KEPT = 3;

export interface DiskUse {
  /** Of the database, with the room inside it that new samples will take first. */
  bytes: number;
  reusableBytes: number;
  diskFreeBytes: number;
  /** Null until it has been measured. */
  growthBytesPerDay: number | null;
  /** Until the disk is full. Null if the database does not grow. */
  daysLeft: number | null;
}

export interface RetentionPlan {
  samples: number;
  tags: number;
  /** No sample from this time on goes. Null if none does. */
  before: number | null;
  /** The tags that hold lab values, or may, and lose nothing. */
  labTags: string[];
}

export interface BackupSchedule {
  folder: string;
  isBesideDatabase: boolean;
  /** Only a restored backup names the folder, so nothing is written there. */
  isOnHold: boolean;
  everyDays: number;
  keep: number;
  writtenAt: number | null;
  problem: string | null;
}
