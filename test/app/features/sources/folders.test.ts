import { appendFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { QUIET_MS } from '../../../../src-main/app/features/sources/folders/folder-scanner.ts';
import { describeReadings } from '../../../../src-shared/display/folder-text.ts';
import { workbook } from '../../../import/workbook/workbooks.ts';
import { openApp, wideCsv } from '../../../support/app.ts';
import { scratchFile } from '../../../support/scratch.ts';
import { openWatching, valuesOf } from '../../../support/watching.ts';

const HEADER = 'time (s),A\n';

it('imports exports oldest first, merges them, and leaves other files alone', async () => {
  const { app, folder, write, check, imports } = await openWatching();
  write('z.CSV', `${HEADER}0,1\n1,1\n`);
  write('a.txt', `${HEADER}1,2\n2,2\n`);
  for (const name of ['~$a.xlsx', 'b.csv.7.partial', '.b.csv', 'notes.pdf']) write(name, `${HEADER}3,9\n`);
  mkdirSync(join(folder, 'folder.csv'));
  const events = [];
  app.onEvent((event) => events.push(event));
  await check();
  expect(await valuesOf(app, 'A')).toEqual([1, 2, 2]);
  expect(events).toContainEqual({ type: 'changed', topics: expect.arrayContaining(['tags', 'imports']) });
  await check(QUIET_MS);
  events.length = 0;
  await check(2 * QUIET_MS);
  expect(events).toEqual([]);
  expect((await imports()).map(({ file }) => file)).toEqual(['a.txt', 'z.CSV']);
});

it('follows a file that grows byte by byte, in one import, and never takes half a line', async () => {
  const { app, append, check, imports, state } = await openWatching();
  let written = '';
  for (const byte of 'time (s),A\r\n0,10.5\r\n1,11.5\r\n2,12.5') {
    append('log.csv', byte);
    written += byte;
    await check();
    expect((await state()).files[0].problem, written).toBeNull();
    if ((await imports()).length > 0) expect([[10.5], [10.5, 11.5]]).toContainEqual(await valuesOf(app, 'A'));
  }
  await check(QUIET_MS / 2);
  expect(await valuesOf(app, 'A')).toEqual([10.5, 11.5]);
  await check(QUIET_MS);
  expect(await valuesOf(app, 'A')).toEqual([10.5, 11.5, 12.5]);
  append('log.csv', '5\r\n3,13\r\n');
  await check();
  expect(await valuesOf(app, 'A')).toEqual([10.5, 11.5, 12.55, 13]);
  expect(await imports()).toMatchObject([{ samples: 4, from: 0, to: 3000, warnings: [] }]);
});

it('follows a workbook that is saved again with more rows, in one import', async () => {
  const { app, write, check, imports, importText } = await openWatching();
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const saved = (count) => {
    const rows = Array.from(
      { length: count },
      (_, i) => `<row><c><v>${i}</v></c><c><v>${i + 5}</v></c></row>`,
    );
    return workbook(`<row>${cell('time (s)')}${cell('A')}</row>${rows.join('')}`);
  };
  // The second is caught while it is still being written.
  for (const bytes of [saved(2), saved(3).subarray(0, 200), saved(3)]) {
    write('lab.xlsx', bytes);
    await check();
  }
  expect(await valuesOf(app, 'A')).toEqual([5, 6, 7]);
  expect(await imports()).toMatchObject([{ samples: 3 }]);
  await importText(`${HEADER}1,60\n`);
  await check(QUIET_MS);
  expect(await valuesOf(app, 'A')).toEqual([5, 60, 7]);
});

it('carries on after a restart, from where it was', async () => {
  const { folder, write, check, close, database, importText } = await openWatching();
  write('log.csv', `${HEADER}0,1\n1,1\n`);
  await check();
  await importText(`${HEADER}0,7\n`);
  await close();
  appendFileSync(join(folder, 'log.csv'), '2,2\n');
  const { app } = openApp(database);
  await app.checkFolders();
  // Reading the file from its start would have overwritten the 7.
  expect(await valuesOf(app, 'A')).toEqual([7, 1, 2]);
  expect(await app.call('imports.list', {})).toMatchObject([{ samples: 1 }, { samples: 3 }]);
});

it('sees a correction in the middle of a long file, which undo takes back', async () => {
  const { app, write, check, imports } = await openWatching();
  for (const middle of [1, 9]) {
    write('day.csv', wideCsv(100_000, { A: (t) => (t === 50_000 ? middle : 1) }));
    await check();
    expect(Math.max(...(await valuesOf(app, 'A')))).toBe(middle);
  }
  await app.call('imports.undo', { id: (await imports())[0].id });
  expect(Math.max(...(await valuesOf(app, 'A')))).toBe(1);
});

it('does not import a grown file again when it is only touched', async () => {
  const { app, write, append, check, imports, importText } = await openWatching();
  write('log.csv', `${HEADER}0,1\n`);
  await check();
  append('log.csv', '1,2\n');
  await check();
  await importText(`${HEADER}0,7\n`);
  append('log.csv', '');
  await check();
  expect(await valuesOf(app, 'A')).toEqual([7, 2]);
  expect(await imports()).toMatchObject([{ samples: 1 }, { samples: 2 }]);
});

it('does not import again what the user has imported', async () => {
  const { app, folder, write, append, check, imports } = await openWatching();
  write('log.csv', `${HEADER}0,1\n`);
  await app.call('imports.add', { fileId: app.files.grant('read', join(folder, 'log.csv')).id });
  await check();
  append('log.csv', '1,2\n');
  await check();
  expect(await imports()).toMatchObject([{ samples: 2 }]);
});

it('shows a bad file, imports the others, and tries it again only when it changes or is asked for', async () => {
  const { app, id, folder, write, check, state } = await openWatching();
  const bad = `${HEADER}soon,1\nlater,2\n`;
  write('bad.csv', bad);
  write('good.csv', `${HEADER}0,1\n`);
  await check();
  await check(QUIET_MS);
  expect((await state()).files).toMatchObject([
    { state: 'failed', problem: expect.stringMatching(/^bad\.csv/) },
    { state: 'imported', samples: 1 },
  ]);
  let looks = 0;
  app.onEvent(() => looks++);
  await check(2 * QUIET_MS);
  expect(looks).toBe(0);

  await app.call('folders.retry', { id, file: 'bad.csv' });
  expect((await state()).failedCount).toBe(0);
  await check();
  expect((await state()).failedCount).toBe(1);
  write('bad.csv', `${HEADER}1,2\n`);
  write('worse.csv', bad);
  await check();
  expect(await valuesOf(app, 'A')).toEqual([1, 2]);
  rmSync(join(folder, 'worse.csv'));
  await check();
  expect(await state()).toMatchObject({ fileCount: 2, failedCount: 0 });
});

it("leaves day or month first to the folder's options", async () => {
  const { app, id, write, check, state } = await openWatching({ timezone: 'UTC' });
  write('a.csv', 'time,A\n03/04/2024 10:00,1\n03/04/2024 10:01,2\n');
  await check();
  expect((await state()).files[0].problem).toMatch(/Reading options.*--date-order/);
  await expect(app.call('folders.setOptions', { id, options: { timezone: 'Mars' } })).rejects.toThrow(
    /time zone/,
  );
  await app.call('folders.setOptions', { id, options: { timezone: 'UTC', dateOrder: 'dmy' } });
  await check();
  expect((await app.call('data.age', {})).latest).toBe(Date.UTC(2024, 3, 3, 10, 1));
});

it('reports a folder that goes away, and catches up when it returns', async () => {
  const { app, folder, write, check, state, imports } = await openWatching();
  write('log.csv', `${HEADER}0,1\n`);
  await check();
  renameSync(folder, `${folder} away`);
  await check();
  expect((await state()).problem).toMatch(/does not exist/);
  appendFileSync(join(`${folder} away`, 'log.csv'), '1,2\n');
  renameSync(`${folder} away`, folder);
  await check();
  expect((await state()).problem).toBeNull();
  expect(await valuesOf(app, 'A')).toEqual([1, 2]);
  expect(await imports()).toHaveLength(1);
});

it('brings undone rows back only when the user asks', async () => {
  const { app, id, write, append, check, state, imports } = await openWatching();
  write('log.csv', `${HEADER}0,1\n1,2\n`);
  await check();
  await app.call('imports.undo', { id: (await imports())[0].id });
  await check(QUIET_MS);
  expect(await imports()).toEqual([]);
  expect((await state()).files[0].state).toBe('undone');

  append('log.csv', '2,3\n');
  await check();
  expect(await valuesOf(app, 'A')).toEqual([3]);
  expect((await state()).files).toMatchObject([{ state: 'imported', hasUndoneRows: true }]);
  write('log.csv', `${HEADER}0,1.0\n1,2\n2,3\n3,4\n`);
  await check();
  expect(await valuesOf(app, 'A')).toEqual([3]);
  expect((await state()).files[0].problem).toMatch(/you undid/);

  await app.call('folders.retry', { id, file: 'log.csv' });
  await check();
  expect(await valuesOf(app, 'A')).toEqual([1, 2, 3, 4]);
});

it('takes nothing more from a folder that was removed, and keeps its data', async () => {
  const { app, id, write, append, check } = await openWatching();
  write('log.csv', `${HEADER}0,1\n`);
  await check();
  await app.call('folders.remove', { id });
  append('log.csv', '1,2\n');
  await check();
  expect(await valuesOf(app, 'A')).toEqual([1]);
  expect(await app.call('data.age', {})).toEqual({ latest: null, importedAt: expect.any(Number) });
});

it('takes only what is new when a folder is watched again, and lists an old file that was undone', async () => {
  const { app, id, folder, write, append, check, state, imports, importText } = await openWatching();
  for (let k = 0; k < 8; k++) write(`${k}.csv`, `${HEADER}${k},${k}\n`);
  await check();
  append('7.csv', '8,8\n');
  await check();
  await app.call('imports.undo', { id: (await imports()).at(-1).id });
  await importText(`${HEADER}7,70\n`);
  await app.call('folders.remove', { id });
  await check();
  expect(await state()).toBeUndefined();

  append('7.csv', '9,9\n');
  await app.call('folders.add', { folderId: app.files.grant('read', folder).id });
  await check(QUIET_MS);
  await check(2 * QUIET_MS);
  expect(await valuesOf(app, 'A')).toEqual([1, 2, 3, 4, 5, 6, 70, 8, 9]);
  expect((await state()).files.at(-1)).toMatchObject({ name: '0.csv', state: 'undone', hasUndoneRows: true });
  await app.call('folders.retry', { id, file: '0.csv' });
  await check();
  expect((await valuesOf(app, 'A'))[0]).toBe(0);
});

it('makes numbers of a column that began with an outage, and finds its loop', async () => {
  const { app, write, append, check, imports } = await openWatching();
  write('log.csv', 'time (s),Feed.PV,Feed.OP\n0,Offline,5\n1,Offline,5\n');
  await check();
  append('log.csv', '2,4,5\n');
  await check();
  expect(await valuesOf(app, 'Feed.PV')).toEqual([null, null, 4]);
  expect((await imports())[0].warnings.join()).toContain('"Offline" became bad values');
  expect(await app.call('loops.list', {})).toMatchObject([{ name: 'Feed' }]);
});

it('says which zone and remembered choices its files are read with', async () => {
  const { app, id, write, check, state } = await openWatching();
  const rows = (header, day) => `${header}\n0${day}/03/2026 10:00,1\n0${day}/03/2026 10:01,2\n`;
  await app.call('imports.add', {
    fileId: app.files.grant('read', scratchFile(rows('Time,A', 1))).id,
    options: { timezone: 'Asia/Tokyo', dateOrder: 'dmy' },
    remember: true,
  });
  write('a.csv', rows('Time,A', 2));
  await check();
  expect(describeReadings((await state()).files)).toEqual([
    'Time zone: Asia/Tokyo, remembered from an earlier import. Remembered for this layout: Date order: day first.',
  ]);
  await app.call('folders.setOptions', { id, options: { timezone: 'Europe/Oslo', dateOrder: 'dmy' } });
  write('b.csv', rows('Time,A', 3));
  write('c.csv', rows('Time (UTC),B', 3));
  write('d.csv', `Time zone: America/Chicago\n${rows('Time,C', 3)}`);
  await check();
  expect(describeReadings((await state()).files).slice(0, 3)).toEqual([
    'd.csv · Time zone: America/Chicago, as the file says, whatever is chosen.',
    'c.csv · Time zone: as the file says, whatever is chosen.',
    'b.csv · Time zone: Europe/Oslo, as chosen for this folder.',
  ]);
});
