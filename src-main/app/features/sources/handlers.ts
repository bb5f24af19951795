import type { ReadOptions } from '../../../../src-shared/api/methods/fields.ts';
import type { SourceOutputs } from '../../../../src-shared/api/methods/sources.ts';
import { Zone } from '../../../import/time/zone.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { demoFolder } from '../demo/queries.ts';
import { listExports } from './folders/list-exports.ts';
import { tasks } from './tasks.ts';

/** A misspelt zone is refused now, and not later by every file. */
const checkTimeZone = ({ timezone }: ReadOptions): void => void new Zone(timezone);

export const handlers: Handlers<keyof SourceOutputs> = {
  'files.outline': async ({ fileId, ...input }, services, job) => {
    const file = services.files.resolve('read', fileId);
    if (input.recall) await services.open();
    return services.workers.run(tasks.outlineFile, { file, ...input }, job);
  },
  'files.inspect': async ({ fileId, samples, ...input }, services, job) => {
    const file = services.files.resolve('read', fileId);
    if (input.recall || input.compare) await services.open();
    return services.workers.run(
      tasks.inspectFile,
      { file, ...input, samples: samples === 'all' ? Infinity : samples },
      job,
    );
  },
  'imports.add': ({ fileId, ...input }, services, job) =>
    services.ingest.store(tasks.importFile, { file: services.files.resolve('read', fileId), ...input }, job),
  'imports.list': (_, services) => services.read(({ imports }) => imports.list()),

  'folders.list': (_, services) =>
    services.read(({ watches }) =>
      watches.summaries().map((folder) => ({ ...folder, isDemo: folder.path === demoFolder(services) })),
    ),
  'folders.add': async ({ folderId, options, resumes }, services) => {
    const { path } = services.files.resolve('read', folderId);
    checkTimeZone(options);
    // A folder that is known may be away just now; an unknown one that cannot be listed is a mistake.
    if (!(await services.read(({ watches }) => watches.folderAt(path)))) await listExports(path);
    return services.announce(services.workers.run(tasks.addFolder, { path, options, resumes }), 'watching');
  },
  'folders.setOptions': ({ id, options }, services) => {
    checkTimeZone(options);
    return services.announce(services.write('watches', 'setOptions', id, options), 'watching');
  },
  'folders.retry': ({ id, file }, services) =>
    services.announce(services.write('watches', 'retry', { folderId: id, name: file }), 'watching'),
  'folders.remove': ({ id }, services) =>
    services.announce(services.workers.run(tasks.stopWatchingFolder, id), 'watching', 'events'),
  'data.age': (_, services) => services.read(({ imports }) => imports.dataAge()),
};
