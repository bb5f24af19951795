import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { backUp } from '../../../../src-main/historian/backup/back-up.ts';
import { replaceDatabase } from '../../../../src-main/historian/backup/replace-database.ts';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { readMigrations } from '../../../../src-main/historian/migrations.ts';
import { installation } from '../../../../src-main/installation.ts';
import { openApp } from '../../../support/app.ts';
import { DAMAGE, damageOutline, MARKED_VALUE } from '../../../support/damage.ts';
import { storedTags } from '../../../support/historian.ts';
import { scratchFile, scratchFolder } from '../../../support/scratch.ts';

const migrations = readMigrations(installation.migrations);
const newPath = (name = 'backup.db') => join(scratchFolder(), name);
const backUpTo = (app, path) => app.call('database.backUp', { fileId: app.files.grant('write', path).id });
const restore = (app, path) => app.call('database.restore', { fileId: app.files.grant('read', path).id });
const tagNames = async (app) => (await app.call('tags.list', {})).map(({ name }) => name);
const filesBeside = (file) => readdirSync(dirname(file)).filter((name) => !/-(wal|shm)$/.test(name));

function databaseWith(tag, own = migrations) {
  const file = newPath();
  const historian = Historian.openForWriting(file, own);
  // Today's code marks each write in a table that the first version lacks, so that is lent for the while.
  const lender = own.length === 1 ? new Sqlite(file) : null;
  lender?.exec('CREATE TABLE tag_readers (tag_id, changed_from)');
  historian.write(({ tags, samples, imports }) =>
    samples.write(tags.create(tag).id, imports.begin('a.csv', 0), {
      times: Float64Array.of(0),
      values: Float64Array.of(MARKED_VALUE),
    }),
  );
  lender?.exec('DROP TABLE tag_readers').close();
  historian.close();
  return file;
}

it('restores a backup under open readers, and keeps a copy that restores too', async () => {
  const { app, database, importText } = openApp();
  await importText('time,A\n0,1\n');
  await importText('time,A\n0,2\n');
  const backup = newPath();
  expect(await backUpTo(app, backup)).toMatchObject({ tags: 1, samples: 1, imports: 2 });
  expect(readdirSync(dirname(backup))).toEqual(['backup.db']);
  await importText('time,A,B\n0,3,4\n');
  const other = openApp(database).app;
  expect(await tagNames(other)).toEqual(['A', 'B']);

  const events = [];
  app.onEvent((event) => events.push(event));
  const { safetyCopy } = await restore(app, backup);
  expect(events).toMatchObject([
    { type: 'changed', topics: expect.arrayContaining(['tags', 'imports', 'loops']) },
  ]);
  expect([await tagNames(app), await tagNames(other)]).toEqual([['A'], ['A']]);
  await app.call('imports.undo', { id: 2 });
  expect(storedTags(database).A.samples).toEqual([[0, 1]]);

  await restore(app, safetyCopy);
  expect(storedTags(database)).toMatchObject({ A: { samples: [[0, 3]] }, B: { samples: [[0, 4]] } });
});

it('refuses what is not an intact backup of ours, and changes nothing', async () => {
  const { app, database, importText } = openApp();
  await importText('time,Kept\n0,1\n');
  const foreign = newPath();
  new Sqlite(foreign).exec('CREATE TABLE recipes (x)').close();
  const damaged = (damage) => {
    const file = databaseWith('A');
    damage(file);
    return file;
  };
  const refusals: [string, RegExp][] = [
    [scratchFile('time,A\n0,1\n'.repeat(99)), /^export.csv is not a Sightglass backup/],
    [scratchFile(''), /not a Sightglass backup/],
    [scratchFolder(), /not a Sightglass backup/],
    [newPath(), /does not exist/],
    [foreign, /^backup.db is another program/],
    [
      databaseWith('A', [...migrations, 'CREATE TABLE future (x)']),
      /^backup.db was written by a newer version/,
    ],
    ...[DAMAGE.schema, DAMAGE.tables, DAMAGE.end, DAMAGE.sample, damageOutline].map(
      (damage): [string, RegExp] => [damaged(damage), /^backup.db is damaged/],
    ),
  ];
  for (const [file, message] of refusals) await expect(restore(app, file)).rejects.toThrow(message);
  expect(await tagNames(app)).toEqual(['Kept']);
  expect(filesBeside(database)).toEqual(['plant.db']);
});

it('migrates an older backup, and leaves its file as it was', async () => {
  const backup = databaseWith('Old', migrations.slice(0, 1));
  const before = readFileSync(backup);
  const { app, database } = openApp();
  expect(await restore(app, backup)).toMatchObject({ tags: 1, safetyCopy: null });
  expect([await tagNames(app), await app.call('loops.list', {})]).toEqual([['Old'], []]);
  expect(readFileSync(backup).equals(before)).toBe(true);
  expect(filesBeside(database)).toEqual(['plant.db']);
});

it.each(Object.keys(DAMAGE))(
  'says so when its %s is damaged, spares the last backup, and restores it',
  async (how) => {
    const [database, backup] = [databaseWith('Lost'), databaseWith('Saved')];
    DAMAGE[how](database);
    const damaged = readFileSync(database);
    const { app, importText } = openApp(database);
    await expect(
      app.call('tags.export', { fileId: app.files.grant('write', newPath('out.csv')).id }),
    ).rejects.toThrow(/corrupt.*sightglass restore/);
    await expect(importText('time,Lost\n0,1\n')).rejects.toThrow(/corrupt/);
    await expect(backUpTo(app, backup)).rejects.toThrow(/corrupt/);
    expect(readFileSync(database).equals(damaged)).toBe(true);

    const { safetyCopy } = await restore(app, backup);
    expect(readFileSync(safetyCopy).subarray(100).equals(damaged.subarray(100))).toBe(true);
    await importText('time,New\n0,1\n');
    expect(await tagNames(app)).toEqual(['New', 'Saved']);
  },
);

it("does not restore over another program's database", async () => {
  const database = newPath();
  new Sqlite(database).exec('CREATE TABLE recipes (x)').close();
  await expect(restore(openApp(database).app, databaseWith('A'))).rejects.toThrow(/another program/);
  expect(filesBeside(database)).toEqual(['backup.db']);
});

const cancelFrom = (share) => (fraction) => {
  if (fraction >= share) throw new Error('Cancelled.');
};

it.each([0, 0.5])('leaves all as it was when a backup or a restore is cancelled at %d', async (share) => {
  const [database, target] = [databaseWith('A'), databaseWith('Last week')];
  const before = readFileSync(target);
  await expect(backUp(database, { path: target, name: 'x' }, cancelFrom(share))).rejects.toThrow(
    'Cancelled.',
  );
  expect([readdirSync(dirname(target)), readFileSync(target).equals(before)]).toEqual([['backup.db'], true]);
  await expect(replaceDatabase(database, databaseWith('B'), cancelFrom(share))).rejects.toThrow('Cancelled.');
  expect([Object.keys(storedTags(database)), filesBeside(database)]).toEqual([['A'], ['backup.db']]);
});

it('gives the safety copy its name only once it is whole, so that a kill leaves none or a whole one', async () => {
  const database = databaseWith('A');
  const moments = new Set();
  await replaceDatabase(database, databaseWith('B'), () => {
    const copies = filesBeside(database).filter((name) => /before-restore.*\.db$/.test(name));
    moments.add(copies.map((name) => readFileSync(join(dirname(database), name)).length > 0).join());
  });
  expect([...moments]).toEqual(['', 'true']);
});

it.each(['COMMIT', ''])(
  'gives up a restore when another writer comes after the safety copy (%s)',
  async (ending) => {
    const database = databaseWith('A');
    const other = new Sqlite(database);
    const writeOnce = (fraction) =>
      fraction === 0 && other.exec(`BEGIN; INSERT INTO tags (name) VALUES ('Late'); ${ending}`);
    await expect(replaceDatabase(database, databaseWith('B'), writeOnce)).rejects.toThrow(/Another program/);
    if (other.inTransaction) other.exec('COMMIT');
    other.close();
    expect(Object.keys(storedTags(database))).toEqual(['A', 'Late']);
  },
);

it('says why a backup cannot be written', async () => {
  const { app } = openApp();
  await expect(backUpTo(app, join(scratchFolder(), 'none', 'b.db'))).rejects.toThrow(/folder does not exist/);
  await expect(backUpTo(app, scratchFolder())).rejects.toThrow(/it is a folder/);
});

it('replaces an earlier backup, and no other file', async () => {
  const { app, importText } = openApp();
  await importText('time,New\n0,1\n');
  const foreign = newPath();
  new Sqlite(foreign).exec('CREATE TABLE recipes (x)').close();
  for (const file of [scratchFile('time,A\n0,1\n'), foreign]) {
    const before = readFileSync(file);
    await expect(backUpTo(app, file)).rejects.toThrow(/not a Sightglass database/);
    expect(readFileSync(file).equals(before)).toBe(true);
  }
  const earlier = databaseWith('Old');
  await backUpTo(app, earlier);
  expect(Object.keys(storedTags(earlier))).toEqual(['New']);
});

it('backs up by itself before a migration, and only then', () => {
  const database = databaseWith('A');
  storedTags(database);
  expect(() => Historian.openForWriting(database, [...migrations, 'nonsense'])).toThrow(/syntax/);
  expect(filesBeside(database)).toEqual(['backup.db']);
  Historian.openForWriting(database, [...migrations, "UPDATE tags SET name = 'Migrated'"]).close();
  const [copy] = filesBeside(database).filter((name) => name.includes('before-upgrade'));
  expect(storedTags(join(dirname(database), copy)).A.samples).toEqual([[0, MARKED_VALUE]]);
});
