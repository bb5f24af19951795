import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { workbook } from '../../../import/workbook/workbooks.ts';
import { openWatching, valuesOf } from '../../../support/watching.ts';

const fileOf = (hour, counts) =>
  ['Lot,Time,Flow', ...counts.map((count, k) => `${count},2026-03-17 ${hour}:0${k},${k}`), ''].join('\n');

it('goes on feeding a tag that the folder fed, once its column reads as a counter', async () => {
  const { app, write, check, imports } = await openWatching();
  write('a.csv', fileOf(10, [3, 9, 4]));
  await check();
  write('b.csv', fileOf(11, [5, 6, 7]));
  await check();
  expect((await valuesOf(app, 'Lot')).filter((value) => value !== null)).toEqual([3, 9, 4, 5, 6, 7]);
  expect((await imports()).flatMap(({ warnings }) => warnings).join()).toMatch(/used to be read as "Lot"/);
});

it('makes no such tag in a new folder', async () => {
  const { app, write, check } = await openWatching();
  write('b.csv', fileOf(11, [5, 6, 7]));
  await check();
  expect((await app.call('tags.list', {})).map(({ name }) => name)).toEqual(['Flow']);
});

it('tells once that a column has stopped feeding its tag, until that is acknowledged', async () => {
  const { app, id, write, check, imports } = await openWatching();
  const rows = (from) => `time (s),Flow,Spare\n${from},1,7\n${from + 1},2,9\n`;
  write('a.csv', rows(0));
  await check();
  await app.call('tags.rename', { tag: 'Spare', name: 'Idle', keepOldNames: true });
  await app.call('folders.setOptions', { id, options: { columns: [{ column: 'Spare', role: 'ignore' }] } });
  write('b.csv', rows(2));
  write('c.csv', rows(4));
  await check();
  const told = expect.stringContaining('used to feed "Idle"');
  expect((await imports()).map(({ warnings }) => warnings)).toEqual([[], [told], []]);
  const events = await app.call('events.list', {});
  expect(events).toMatchObject([{ fault: 'feed-changed', tag: 'b.csv', message: told, endedAt: null }]);
  await app.call('events.acknowledge', { ids: [events[0].id] });
  await check();
  expect(await app.call('events.list', {})).toMatchObject([{ endedAt: expect.any(Number) }]);
});

it('says nothing where files of one layout hold other tags by their nature', async () => {
  const { app, write, check } = await openWatching();
  write('FIC101.csv', 'time (s),PV,OP\n0,1,2\n1,2,3\n');
  write('FIC102.csv', 'time (s),PV,OP\n0,1,2\n1,2,4\n');
  write('long1.csv', 'Time,Tag,Value\n2026-03-17 10:00,A,1\n2026-03-17 10:00,B,2\n2026-03-17 10:01,A,1\n');
  write('long2.csv', 'Time,Tag,Value\n2026-03-17 11:00,A,1\n2026-03-17 11:01,A,2\n');
  await check();
  expect(await app.call('imports.list', {})).toHaveLength(4);
  expect(await app.call('events.list', {})).toEqual([]);
});

it.each([
  ['Level', 'a.xlsx'],
  ['Level', 'b.xlsx'],
  ['Level (%)', 'b.xlsx'],
])("tells that a workbook's %s, once a fraction, is per cent in %s", async (heading, name) => {
  const { app, database, write, check } = await openWatching();
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const saved = (times, style) =>
    workbook(
      `<row>${cell('time (s)')}${cell(heading)}</row>` +
        times.map((time) => `<row><c><v>${time}</v></c><c s="${style}"><v>0.4</v></c></row>`).join(''),
      { 'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/></cellXfs></styleSheet>' },
    );
  // Version 0.1 read every number as if it had no format, and kept no layout.
  write('a.xlsx', saved([0, 1], 0));
  await check();
  new Sqlite(database).exec('UPDATE watched_files SET layout = NULL').close();
  write(name, saved([2, 3], 1));
  await check();
  write('c.xlsx', saved([4, 5], 1));
  await check();
  expect(await app.call('events.list', {})).toMatchObject([
    { tag: name, message: expect.stringContaining('The scale of "Level" has changed') },
  ]);
});
