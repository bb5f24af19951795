import type { Expiry } from '../../../../historian/storage/retention-store.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';

/** Live data queue behind a transaction, so each is kept short. */
const CHUNKS_PER_WRITE = 64;

/** Does a part of the work, and returns the rest. A plan is dropped once its setting has changed. */
export function expireSamples(
  { days, expiries }: { days: number; expiries: Expiry[] },
  context: WriteContext,
): Expiry[] {
  return context.write(({ retention }) => {
    if (retention.days() !== days) return [];
    const budget = { chunks: CHUNKS_PER_WRITE };
    return expiries.flatMap((expiry) => {
      const samples = budget.chunks > 0 ? retention.expire(expiry, budget) : expiry.samples;
      return samples > 0 ? [{ ...expiry, samples }] : [];
    });
  });
}
