import type { DemoOutputs } from '../../../../src-shared/api/methods/demo.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { tasks as sourceTasks } from '../sources/tasks.ts';
import { loadDemo } from './load-demo.ts';
import { demoFolder, loadedDemo } from './queries.ts';

export const handlers: Handlers<keyof DemoOutputs> = {
  'demo.load': ({ seed }, services, job) => loadDemo(services, seed, job),
  'demo.start': async ({ seed }, services, job) => {
    if (!(await services.read(loadedDemo))) await loadDemo(services, seed, job);
    await services.workers.run(sourceTasks.addFolder, { path: demoFolder(services), options: {} });
    services.changed('watching');
  },
  'demo.stop': async (_, services) => {
    const folder = await services.read(({ watches }) => watches.folderAt(demoFolder(services)));
    if (folder)
      await services.announce(
        services.workers.run(sourceTasks.removeFolder, folder.id),
        'watching',
        'events',
      );
  },
  'demo.isLoaded': async (_, services) => (await services.read(loadedDemo)) !== undefined,
};
