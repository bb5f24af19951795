import { computed, type ComputedRef } from 'vue';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { Work } from '../../../src-shared/loops/records.ts';
import { useQuery } from '../../host/use-query.ts';

/** What was done at a loop's `repairedAt`. */
export function useLastWork(loop: () => LoopSummary): ComputedRef<Work> {
  const { data } = useQuery(
    'retunes.list',
    () => (loop().repairedAt === null ? null : { id: loop().id }),
    'loops',
  );
  return computed(() => (data.value?.at(0)?.appliedAt === loop().repairedAt ? 'retune' : 'repair'));
}
