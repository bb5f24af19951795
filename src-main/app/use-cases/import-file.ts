import type { ImportResult } from '../../../src-shared/imports.ts';
import type { Job } from '../jobs/workers.ts';
import type { Services } from '../services.ts';
import type { FileToImport } from '../tasks/import-file.ts';

export async function importFile(services: Services, input: FileToImport, job: Job): Promise<ImportResult> {
  const result = await services.workers.write('importFile', input, job);
  if (!result.alreadyImported) services.changed('imports', 'tags', 'loops');
  await services.live.catchUp(job);
  return result;
}
