import type { BackupSchedule, DiskUse, RetentionPlan } from '../storage/storage.ts';
import { formatCount, formatNumber } from './format.ts';
import { listNames } from './maintenance-text.ts';
import { formatMinute } from './text.ts';

const UNITS = [
  ['TB', 1e12],
  ['GB', 1e9],
  ['MB', 1e6],
] as const;

export function formatBytes(bytes: number): string {
  const [name, size] = UNITS.find(([, least]) => bytes >= least) ?? ['kB', 1e3];
  return `${formatNumber(bytes / size)} ${name}`;
}

export function describeDiskUse(use: DiskUse): [label: string, text: string][] {
  const { bytes, reusableBytes, growthBytesPerDay, diskFreeBytes, daysLeft } = use;
  const reusable =
    reusableBytes >= bytes / 20 ? `, of which ${formatBytes(reusableBytes)} is free for reuse` : '';
  const lasting =
    daysLeft === null
      ? ''
      : `, enough for ${daysLeft > 3650 ? 'over ten years' : formatCount(Math.floor(daysLeft), 'day')}`;
  const growth =
    growthBytesPerDay === null
      ? 'Known after two days of running'
      : growthBytesPerDay > 0
        ? `${formatBytes(growthBytesPerDay)} a day`
        : 'None';
  return [
    ['Size', formatBytes(bytes) + reusable],
    ['Growth', growth],
    ['Free on the disk', formatBytes(diskFreeBytes) + lasting],
  ];
}

export const describeRetention = (days: number | undefined): string =>
  days === undefined
    ? 'Samples are kept for ever.'
    : `Each tag keeps its last ${formatCount(days, 'day')} of samples.`;

export function describeExpiry({ samples, tags, before, labTags }: RetentionPlan): string[] {
  return [
    before === null
      ? 'No sample is old enough to go yet.'
      : `Goes for good: ${formatCount(samples, 'sample')} of ${formatCount(tags, 'tag')}, from before ${formatMinute(before)}.`,
    `Stays: verdicts, daily figures, events, notes and lab values${labTags.length > 0 ? ` (${listNames(labTags)})` : ''}.`,
    'Trends, exports and the training of sensors reach back only as far as the samples do.',
  ];
}

export function describeBackups(schedule: BackupSchedule | null): string {
  if (!schedule) return 'No backups are scheduled.';
  const { everyDays, keep, folder, writtenAt } = schedule;
  const every = everyDays === 1 ? 'day' : `${everyDays} days`;
  const last =
    writtenAt === null ? 'None has been made yet.' : `The last was made at ${formatMinute(writtenAt)}.`;
  return `A backup every ${every} into ${folder}, keeping the last ${keep}. ${last}`;
}
