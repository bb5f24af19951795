import type { Output } from '../../../src-shared/api/outputs.ts';
import type { NamedFile } from '../../historian/backup/back-up.ts';
import { removeDatabase } from '../../historian/backup/copy-pages.ts';
import type { Job } from '../jobs/workers.ts';
import type { Services } from '../services.ts';

/** Never opens the database first, since it may be the corrupt one that the user wants to be rid of. */
export async function restoreDatabase(
  services: Services,
  backup: NamedFile,
  job: Job,
): Promise<Output<'database.restore'>> {
  const { database, workers } = services;
  const { staged, contents } = await workers.compute('stageRestore', { database, backup }, job);
  try {
    const safetyCopy = await services.whileClosed(() =>
      workers.write('replaceWithBackup', { database, staged }, job),
    );
    services.changed('imports', 'tags', 'loops', 'watching', 'sensors', 'estimators', 'events');
    await services.live.catchUp(job);
    return { ...contents, safetyCopy };
  } finally {
    removeDatabase(staged);
  }
}
