import { formatCount } from '../../../../../src-shared/display/format.ts';
import { formatBytes } from '../../../../../src-shared/display/storage-text.ts';
import { DAY_MS } from '../../../../../src-shared/loops/performance.ts';
import type { DiskUse } from '../../../../../src-shared/storage/storage.ts';
import { problemOf, reportProblem, type ProblemSource } from '../../../events/problem-source.ts';
import { RepeatingJob } from '../../../runtime/repeating-job.ts';
import type { Services } from '../../../runtime/services.ts';
import { diskUse } from './disk-use.ts';

const LEAST_FREE_BYTES = 1e9;
const FEWEST_DAYS_LEFT = 14;
/** The event ends only this far from its limits, so that a disk which hovers at one raises it once. */
const DEADBAND = 1.25;

export const DISK: ProblemSource = {
  ...{ source: 'storage', id: 1, name: 'Database' },
  ...{ kind: 'disk-space', fault: 'disk-space', topic: 'storage' },
};

function shortageOf({ diskFreeBytes, daysLeft }: DiskUse, margin: number): string | null {
  const isFilling = daysLeft !== null && daysLeft < margin * FEWEST_DAYS_LEFT;
  if (!isFilling && diskFreeBytes >= margin * LEAST_FREE_BYTES) return null;
  const when = isFilling ? `, and will be full within ${formatCount(Math.ceil(daysLeft), 'day')}` : '';
  const free = formatBytes(Number(diskFreeBytes.toPrecision(2)));
  return `The database's disk has ${free} free${when}. Free some space, or keep samples for a shorter time.`;
}

/** Notes the database's size each day, and warns while an event can still be stored. */
export const diskWatch = (services: Services): RepeatingJob =>
  new RepeatingJob(services.log, 'checking the disk', async (now) => {
    const [last, known] = await services.read(
      (historian) => [historian.sizes.history().at(-1), problemOf(historian, DISK)] as const,
    );
    const use = await diskUse(services);
    await reportProblem(services, DISK, shortageOf(use, known === null ? 1 : DEADBAND), now);
    if (last && Math.abs(now - last.time) < DAY_MS) return;
    await services.write('sizes', 'record', { time: now, bytes: use.bytes - use.reusableBytes });
    services.changed('storage');
  });
