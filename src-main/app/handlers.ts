import type { CheckedInput, Method } from '../../src-shared/api/inputs.ts';
import type { Output } from '../../src-shared/api/outputs.ts';
import type { Job } from './jobs/workers.ts';
import type { Services } from './services.ts';
import { diagnoseFiles } from './use-cases/diagnose-files.ts';
import { importFile } from './use-cases/import-file.ts';
import { loadDemo } from './use-cases/load-demo.ts';
import { readTrends } from './use-cases/read-trends.ts';
import { currentVerdicts, reviewLoops } from './use-cases/review-loops.ts';

export type Handler<M extends Method> = (
  input: CheckedInput<M>,
  services: Services,
  job: Job,
) => Promise<Output<M>>;

/** Every capability of the product. All three hosts serve this table and nothing else. */
export const handlers: { [M in Method]: Handler<M> } = {
  'files.inspect': ({ fileId, options, samples }, { workers, files }, job) => {
    const file = files.resolve('read', fileId);
    return workers.compute(
      'inspectFile',
      { file, options, samples: samples === 'all' ? Infinity : samples },
      job,
    );
  },
  'files.diagnose': (input, services, job) => diagnoseFiles(services, input, job),

  'imports.add': ({ fileId, options }, services, job) =>
    importFile(services, { file: services.files.resolve('read', fileId), options }, job),
  'imports.list': (_, services) => services.read(({ imports }) => imports.list()),

  'tags.list': (_, services) => services.read(({ tags }) => tags.list()),
  'tags.trend': (input, services) => services.read((historian) => readTrends(historian, input)),
  'tags.export': async ({ fileId, tags }, services, job) => {
    await services.open();
    return services.workers.compute(
      'exportTags',
      { file: services.files.resolve('write', fileId), names: tags },
      job,
    );
  },

  'loops.list': (_, services) => services.read(({ loops }) => loops.list()),
  'loops.get': ({ id }, services) => services.read(({ loops }) => loops.get(id)),
  'loops.assign': async (loop, services) => {
    const id = await services.workers.write('assignLoop', loop);
    services.changed('loops');
    return { id };
  },
  'loops.remove': async ({ id }, services) => {
    await services.workers.write('removeLoop', id);
    services.changed('loops');
    return null;
  },
  'loops.review': async (_, services, job) => ({ reviewed: await reviewLoops(services, job) }),
  'loops.verdicts': ({ loopType }, services, job) => currentVerdicts(services, loopType, job),
  'loops.diagnose': async (query, services, job) => {
    await services.open();
    return services.workers.compute('diagnoseStoredLoop', query, job);
  },

  'demo.load': ({ seed }, services, job) => loadDemo(services, seed, job),
};
