import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { tasks as maintenance } from '../../../src-main/app/features/maintenance/tasks.ts';
import { tasks as sources } from '../../../src-main/app/features/sources/tasks.ts';
import { Services } from '../../../src-main/app/runtime/services.ts';
import { scratchFile, scratchFolder } from '../../support/scratch.ts';

const csv = (text) => ({ file: { path: scratchFile(text), name: 'export.csv' }, options: {} });

function openIngest() {
  const services = new Services(join(scratchFolder(), 'plant.db'), async () => null);
  onTestFinished(() => services.close());
  const told = [];
  services.ingest.follow((announcement) => void told.push(announcement));
  const changesOf = async (task, input) => {
    await services.ingest.store(task, input, {});
    return Object.fromEntries(told.pop().changes.map(({ tag, from }) => [tag, from]));
  };
  return { ingest: services.ingest, told, changesOf };
}

it('says which tags changed, and from when, whatever changed them', async () => {
  const { changesOf } = openIngest();
  const imported = (text) => changesOf(sources.importFile, csv(text));
  expect(await imported('time (s),A,B\n1,1,1\n2,2,2\n3,3,3\n')).toEqual({ A: 1000, B: 1000 });
  // Repeated samples are no change.
  expect(await imported('time (s),A,B\n2,2,9\n3,3,3\n4,4,4\n')).toEqual({ A: 4000, B: 2000 });
  expect(await changesOf(maintenance.undoStoredImport, 2)).toEqual({ A: 2000, B: 2000 });
  expect(await changesOf(maintenance.renameStoredTag, { tag: 'A', name: 'C', keepOldNames: true })).toEqual({
    A: -Infinity,
    C: -Infinity,
  });
  expect(await changesOf(maintenance.deleteStoredTags, ['B'])).toEqual({ B: -Infinity });
});

it('tells of a batch once, with the parts that were stored before one failed', async () => {
  const { ingest, told } = openIngest();
  const batch = ingest.batch({ job: {}, isUnattended: true }, async (store) => {
    await store(sources.importFile, csv('time (s),A\n1,1\n'));
    await store(sources.importFile, csv('time (s),B\n2,1\n'));
    await store(sources.importFile, csv('time (s),C\n'));
  });
  await expect(batch).rejects.toThrow(/export.csv/);
  expect(told).toEqual([
    {
      changes: [
        { tag: 'A', from: 1000 },
        { tag: 'B', from: 2000 },
      ],
      isUnattended: true,
    },
  ]);
});
