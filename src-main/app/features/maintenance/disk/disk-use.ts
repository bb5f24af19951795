import { statfs } from 'node:fs/promises';
import { DAY_MS } from '../../../../../src-shared/loops/performance.ts';
import type { DiskUse } from '../../../../../src-shared/storage/storage.ts';
import { lowerMedian } from '../../../../engines/numerics/lower-median.ts';
import type { Size } from '../../../../historian/storage/size-store.ts';
import type { Services } from '../../../runtime/services.ts';

/** The lower median of at least two days, so that one large import is not taken for the daily rate. */
function growthPerDay(sizes: Size[]): number | null {
  const rates = sizes
    .slice(1)
    .map(({ time, bytes }, i) => (DAY_MS * (bytes - sizes[i].bytes)) / (time - sizes[i].time));
  return rates.length < 2 ? null : Math.max(0, Math.round(lowerMedian(rates)));
}

export async function diskUse(services: Services): Promise<DiskUse> {
  const [size, growthBytesPerDay] = await services.read(
    ({ sizes }) => [sizes.present(), growthPerDay(sizes.history())] as const,
  );
  const { bavail, bsize } = await statfs(services.database);
  const diskFreeBytes = bavail * bsize;
  const daysLeft = growthBytesPerDay ? (diskFreeBytes + size.reusableBytes) / growthBytesPerDay : null;
  return { ...size, diskFreeBytes, growthBytesPerDay, daysLeft };
}
