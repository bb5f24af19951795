import type { BatchCost } from './genetic-search.ts';
import type { Minimum } from './pattern-search.ts';

/**
 * Lets a search that asks for one cost at a time use several workers. It is replayed on the costs known so far, and
 * the next batch is what it would ask for if no new point helped. Given batches enough, it ends where it would alone.
 */
export async function searchInBatches(
  search: (costOf: (point: number[]) => number) => Minimum,
  costsOf: BatchCost,
  { size, mostBatches }: { size: number; mostBatches: number },
): Promise<Minimum> {
  const known = new Map<string, number>();
  for (let batch = 0; ; batch++) {
    const wanted = new Map<string, number[]>();
    const reached = search((point) => {
      const key = point.join();
      if (!known.has(key) && wanted.size < size) wanted.set(key, [...point]);
      return known.get(key) ?? Infinity;
    });
    if (wanted.size === 0 || batch === mostBatches) return reached;
    const costs = await costsOf([...wanted.values()]);
    [...wanted.keys()].forEach((key, i) => known.set(key, costs[i]));
  }
}
