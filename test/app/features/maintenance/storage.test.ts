import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { openApp } from '../../../support/app.ts';
import { storedTags } from '../../../support/historian.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const DAY = 86_400_000;
const day = (days) => Date.UTC(2026, 0, 1) + days * DAY;
const eventsOf = async (app, kind) =>
  (await app.call('events.list', {})).filter((event) => event.kind === kind);

it('backs up when due, keeps the last few, deletes nothing else, and outlasts a folder that is away', async () => {
  const { app, importText, database } = openApp();
  await importText('time,A\n0,1\n1,2\n');
  const folder = join(scratchFolder(), 'backups');
  mkdirSync(folder);
  writeFileSync(join(folder, 'plant.backup.2020-01-01T00-00-00Z.00000000.db'), 'not ours');
  await app.call('backups.schedule', { folderId: app.files.grant('read', folder).id, everyDays: 1, keep: 2 });
  const datesAfter = async (...days) => {
    for (const each of days) await app.runScheduled({ now: day(each) });
    return readdirSync(folder).map((name) => name.slice(13, 23));
  };
  expect(await datesAfter(0, 0.9, 1)).toEqual(['2020-01-01', '2026-01-01', '2026-01-02']);
  appendFileSync(join(folder, readdirSync(folder)[1]), 'changed by its owner');
  expect(await datesAfter(2, 3)).toEqual(['2020-01-01', '2026-01-01', '2026-01-03', '2026-01-04']);
  expect(storedTags(join(folder, readdirSync(folder)[3]))).toEqual(storedTags(database));

  renameSync(folder, `${folder} away`);
  for (const each of [4, 5]) await app.runScheduled({ now: day(each) });
  expect(existsSync(folder)).toBe(false);
  renameSync(`${folder} away`, folder);
  expect((await datesAfter(6)).slice(2)).toEqual(['2026-01-04', '2026-01-07']);
  expect(await eventsOf(app, 'backup-fault')).toMatchObject([{ beganAt: day(4), endedAt: day(6) }]);

  await app.call('backups.schedule', { folderId: null, everyDays: 1, keep: 1 });
  expect(await datesAfter(6, 7)).toHaveLength(4);
  expect(readdirSync(dirname(database)).filter((name) => /backup|partial/.test(name))).toEqual([
    expect.stringContaining('2026-01-08'),
  ]);
});

it('warns once when steady growth would fill the disk, but not for one large import', async () => {
  const { app, database } = openApp();
  const { diskFreeBytes } = await app.call('storage.status', {});
  const step = Math.round(diskFreeBytes / 5);
  async function growBy(...steps) {
    const historian = Historian.openForWriting(database);
    steps.forEach((count, i) => historian.sizes.record({ time: day(i), bytes: count * step }));
    historian.close();
    for (const hours of [1, 2]) await app.runScheduled({ now: day(steps.length - 1 + hours / 24) });
    return eventsOf(app, 'disk-space');
  }
  expect(await growBy(0, 9, 9)).toEqual([]);
  expect(await growBy(0, 1, 2, 3)).toMatchObject([
    { endedAt: null, message: expect.stringContaining('full within') },
  ]);
  expect((await app.call('storage.status', {})).growthBytesPerDay).toBe(step);
  expect(await growBy(0, 1, 2, 3, 3, 3, 3)).toMatchObject([{ endedAt: expect.any(Number) }]);
});
