import type { CheckedInput } from '../../../src-shared/api/inputs.ts';
import type { NamedVerdict } from '../../../src-shared/loops.ts';
import { mapInParallel } from '../jobs/map-in-parallel.ts';
import type { Job } from '../jobs/workers.ts';
import type { Services } from '../services.ts';

export async function diagnoseFiles(
  { workers, files }: Services,
  { fileIds, options, loopType }: CheckedInput<'files.diagnose'>,
  job: Job,
): Promise<NamedVerdict[]> {
  const batch = { lanes: workers.threads, job };
  const perFile = await mapInParallel(fileIds, { ...batch, activity: 'Reading files' }, async (id) => {
    const file = files.resolve('read', id);
    const fileJob = fileIds.length === 1 ? job : { signal: job.signal };
    const { loops, warnings } = await workers.compute('readFileLoops', { file, options, loopType }, fileJob);
    return loops.map((loop) => ({ ...loop, file: file.name, warnings }));
  });
  return mapInParallel(
    perFile.flat(),
    { ...batch, activity: 'Diagnosing loops' },
    async ({ name, file, warnings, record }) => ({
      loop: name,
      file,
      warnings,
      verdict: await workers.compute('diagnoseRecord', record, { signal: job.signal }),
    }),
  );
}
