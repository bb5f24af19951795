import { InvalidArgumentError, type Command } from 'commander';
import {
  describeBackups,
  describeDiskUse,
  describeExpiry,
  describeRetention,
} from '../../../../src-shared/display/storage-text.ts';
import { DAY_MS } from '../../../../src-shared/loops/performance.ts';
import { parseDuration } from '../../../../src-shared/series/duration.ts';
import { DEFAULT_BACKUPS_KEPT } from '../../../../src-shared/storage/storage.ts';
import type { App } from '../../../app/app.ts';
import { addCommand, decimal, type CommonOptions } from '../options.ts';
import { iso } from '../tag-output.ts';
import { print, tableLines, warningLines } from '../terminal.ts';
import { withApp } from '../with-app.ts';

const WHEN = 'It takes effect whenever Sightglass runs, and at "sightglass watch check".';

function daysOrOff(text: string): number | 'off' {
  if (text === 'off') return text;
  if (!Number.isNaN(parseDuration(text))) return parseDuration(text) / DAY_MS;
  throw new InvalidArgumentError('Give days, such as 90d, or "off".');
}

async function showAfter(options: CommonOptions, change?: (app: App) => Promise<unknown>): Promise<void> {
  const status = await withApp(options, async (app) => {
    await change?.(app);
    return app.call('storage.status', {});
  });
  const { retention, backups } = status;
  const writtenAt = backups?.writtenAt ? iso(backups.writtenAt) : null;
  print(options, { ...status, backups: backups && { ...backups, writtenAt } }, () => [
    ...tableLines(describeDiskUse(status)),
    describeRetention(retention?.days),
    describeBackups(backups),
    ...warningLines([retention, backups].flatMap((each) => each?.problem ?? [])),
    ...(change ? [WHEN] : []),
  ]);
}

async function setRetention(
  days: number | 'off',
  options: CommonOptions & { dryRun?: boolean },
): Promise<void> {
  const plan = await withApp(options, async (app, job) => {
    const planned = days === 'off' ? null : await app.call('retention.plan', { days }, job);
    if (!options.dryRun) await app.call('retention.set', { days: days === 'off' ? null : days });
    return planned;
  });
  const before = plan?.before ? iso(plan.before) : null;
  print(options, { days: days === 'off' ? null : days, plan: plan && { ...plan, before } }, () => [
    options.dryRun ? 'Nothing was changed.' : describeRetention(days === 'off' ? undefined : days),
    ...(plan ? describeExpiry(plan) : []),
    ...(plan && !options.dryRun ? [WHEN] : []),
  ]);
}

interface BackupOptions extends CommonOptions {
  folder?: string;
  beside?: boolean;
  keep?: number;
}

async function scheduleBackups(
  app: App,
  everyDays: number,
  { folder, beside, keep }: BackupOptions,
): Promise<void> {
  const { backups } = await app.call('storage.status', {});
  const folderId = folder === undefined ? (beside ? null : undefined) : app.files.grant('read', folder).id;
  await app.call('backups.schedule', {
    folderId,
    everyDays,
    keep: keep ?? backups?.keep ?? DEFAULT_BACKUPS_KEPT,
  });
}

export function addStorage(program: Command): void {
  const storage = program
    .command('storage')
    .description("the database's size, retention and scheduled backups");
  addCommand(storage, 'show', 'show the size, the growth and the settings').action((options: CommonOptions) =>
    showAfter(options),
  );
  addCommand(
    storage,
    'retention',
    'remove samples beyond an age; verdicts, daily figures and lab values stay',
  )
    .argument('<age>', 'such as 90d, or "off"', daysOrOff)
    .option('--dry-run', 'say what would go, and change nothing')
    .action(setRetention);
  addCommand(storage, 'backups', 'back up on a schedule, at first beside the database')
    .argument('<interval>', 'such as 1d, or "off"', daysOrOff)
    .option('--folder <folder>', 'write them there')
    .option('--beside', 'write them beside the database again')
    .option('--keep <n>', `how many to keep (at first: ${DEFAULT_BACKUPS_KEPT})`, decimal)
    .action((every: number | 'off', options: BackupOptions) =>
      showAfter(options, (app) =>
        every === 'off' ? app.call('backups.stop', {}) : scheduleBackups(app, every, options),
      ),
    );
}
