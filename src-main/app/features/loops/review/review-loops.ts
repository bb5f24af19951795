import type { LoopType } from '../../../../../src-shared/loops/loop-definition.ts';
import type { NamedVerdict } from '../../../../../src-shared/loops/loops.ts';
import type { LoopResult } from '../../../../historian/loops/loop-store.ts';
import { diagnosisMethod } from '../../../../installation.ts';
import type { Services } from '../../../runtime/services.ts';
import { mapInParallel, workInTurns } from '../../../runtime/workers/map-in-parallel.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { loopSummaries } from '../queries.ts';
import { tasks } from '../tasks.ts';
import { loopEventChanges } from './loop-events.ts';
import { regroupLoops } from './regroup-loops.ts';

const SAVE_INTERVAL_MS = 1000;

/** Returns how many loops were out of date. Verdicts are stored as they come, so a cancelled review keeps them. */
export async function reviewLoops(services: Services, job: Job): Promise<number> {
  const { workers } = services;
  const due = await services.read(({ loops }) => loops.outOfDate(diagnosisMethod()));
  const unsaved: LoopResult[] = [];
  let savedAt = performance.now();
  const save = async (): Promise<void> => {
    if (unsaved.length === 0) return;
    savedAt = performance.now();
    await workers.run(tasks.saveResults, unsaved.splice(0));
    services.changed('loops');
  };
  try {
    await workInTurns(due, { lanes: workers.threads, job, activity: 'Diagnosing loops' }, async (loops) => {
      const results = await workers.run(tasks.reviewSomeLoops, loops, { signal: job.signal });
      unsaved.push(...results.filter((result) => result !== null));
      if (performance.now() - savedAt > SAVE_INTERVAL_MS) await save();
      return results.length;
    });
  } finally {
    await save();
  }
  await regroupLoops(services, job);
  if (await services.read((historian) => loopEventChanges(historian).length > 0)) {
    await workers.run(tasks.updateLoopEvents, null);
    services.changed('events');
  }
  return due.length;
}

export async function currentVerdicts(
  services: Services,
  loopType: LoopType | undefined,
  job: Job,
): Promise<NamedVerdict[]> {
  const { workers } = services;
  if (!loopType) await reviewLoops(services, job);
  const loops = await services.read(loopSummaries);
  return mapInParallel(
    loops,
    { lanes: workers.threads, job, activity: 'Diagnosing loops' },
    async ({ id, name, verdict }) => ({
      loop: name,
      file: null,
      warnings: [],
      verdict: verdict && !loopType ? verdict : await workers.run(tasks.judgeStoredLoop, { id, loopType }),
    }),
  );
}
