import { expect, it } from 'vitest';
import { withControlNames } from '../../../../src-shared/display/read-options.ts';
import { links, workbook } from '../../../import/workbook/workbooks.ts';
import { openApp } from '../../../support/app.ts';
import { storedTags } from '../../../support/historian.ts';
import { scratchFile } from '../../../support/scratch.ts';
import { openWatching, valuesOf } from '../../../support/watching.ts';

const grant = (app, content, name = undefined) => app.files.grant('read', scratchFile(content, name)).id;
const consequencesOf = async (app, text, options = {}) =>
  (
    await app.call('files.inspect', {
      fileId: grant(app, text),
      options: { timezone: 'UTC', ...options },
      compare: true,
    })
  ).consequences;

/** Minutes `from` to `to` of one day, whose values never repeat unless `valueAt` says so. */
function minutes(from, to, valueAt = (minute) => (minute * 7919) % 10_007, header = 'A') {
  const rows = Array.from({ length: to - from }, (_, i) => {
    const time = new Date(Date.UTC(2026, 2, 17, 0, from + i)).toISOString().slice(0, 16);
    return `${time},${valueAt(from + i)}\n`;
  });
  return `Time,${header}\n${rows.join('')}`;
}

it('counts beforehand exactly the values that the import then replaces, and stores nothing', async () => {
  const { app, database, importText } = openApp();
  await importText(minutes(0, 30_000));
  const before = storedTags(database);
  const corrected = minutes(5000, 40_000, (minute) => (minute % 100 ? (minute * 7919) % 10_007 : -1));
  expect(await consequencesOf(app, corrected)).toEqual([
    'It would overwrite 250 stored values with different ones, in "A".',
  ]);
  expect(storedTags(database)).toEqual(before);
  expect((await importText(corrected)).warnings).toEqual([expect.stringContaining('replaced 250 stored')]);
  expect(await consequencesOf(app, corrected)).toEqual([expect.stringContaining('changes nothing')]);
});

it('says nothing of an export that overlaps the last, or of a unit that is only spelt otherwise', async () => {
  const { app, importText } = openApp();
  await importText(minutes(0, 600, undefined, 'A (degC)'));
  expect(await consequencesOf(app, minutes(300, 900, undefined, 'A (°C)'))).toEqual([]);
  expect(await consequencesOf(app, minutes(600, 900, undefined, 'A (degF)'))).toEqual([
    expect.stringContaining('stored in degC, but this file gives degF'),
  ]);
});

it('sees the same data in another zone, also in another file, before and after the import', async () => {
  const { app, importText } = openApp();
  await importText(minutes(0, 600));
  const options = { timezone: 'Asia/Kolkata' };
  expect(await consequencesOf(app, minutes(0, 600), options)).toContainEqual(
    expect.stringContaining('imported before with other choices'),
  );
  const shifted = expect.stringContaining('"A" has the same values stored 5.5 h later');
  expect(await consequencesOf(app, minutes(500, 900), options)).toContainEqual(shifted);
  const { warnings } = await app.call('imports.add', { fileId: grant(app, minutes(500, 900)), options });
  expect(warnings).toContainEqual(shifted);
});

it('does not take a steady cycle for a wrong zone', async () => {
  const { app, importText } = openApp();
  const cycle = (minute) => minute % 60;
  await importText(minutes(0, 600, cycle));
  expect(await consequencesOf(app, minutes(600, 900, cycle))).toEqual([]);
});

it('recalls the choices of a file that has a question, and offers one for a code that is not understood', async () => {
  const { app } = openApp();
  const log = (date) => grant(app, `Time,Tag,Value,Status\n${date} 08:00,A,1,0\n${date} 08:01,A,2,3\n`);
  const options = { timezone: 'Asia/Tokyo' };
  await app.call('imports.add', { fileId: log('23/04/2026'), options, remember: true });
  const fileId = log('03/04/2026');
  await expect(app.call('files.inspect', { fileId, recall: true })).rejects.toThrow(/--date-order/);
  expect((await app.call('files.outline', { fileId, recall: true })).options).toEqual(options);
  const inspect = (more) => app.call('files.inspect', { fileId, options: { dateOrder: 'dmy', ...more } });
  expect((await inspect({})).question).toMatchObject({ option: 'quality' });
  expect((await inspect({ quality: 'zero' })).question).toBeUndefined();
});

it('reads a watched file by the roles that were remembered', async () => {
  const { app, write, check } = await openWatching();
  const columns = [
    { column: 1, role: 'time' },
    { column: 'K', role: 'tag' },
  ];
  await app.call('imports.add', {
    fileId: grant(app, 'p,K,X\n0,17,1.5\n'),
    options: { columns },
    remember: true,
  });
  write('next.csv', 'p,K,X\n10,17,2.5\n');
  await check();
  expect(await valuesOf(app, '17')).toEqual([1.5, 2.5]);
});

it('names the sheet that a remembered choice leaves unread', async () => {
  const { app } = openApp();
  const text = (cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  const rows = (tag) => `<row>${text('time')}${text(tag)}</row><row><c><v>0</v></c><c><v>1</v></c></row>`;
  const bytes = workbook(rows('A'), {
    'xl/workbook.xml':
      '<workbook><sheets><sheet name="One" r:id="worksheet"/><sheet name="Two" r:id="second"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': links({ worksheet: 'worksheets/sheet1.xml', second: 'two.xml' }).replace(
      '/second"',
      '/worksheet"',
    ),
    'xl/two.xml': `<worksheet><sheetData>${rows('B')}</sheetData></worksheet>`,
  });
  const fileId = grant(app, bytes, 'book.xlsx');
  await app.call('imports.add', { fileId, options: { sheet: 'Two' }, remember: true });
  const { warnings } = await app.call('files.inspect', { fileId, recall: true });
  expect(warnings.map(withControlNames)).toEqual([
    'Only the sheet "Two" was read. For "One", import the file again and choose that sheet (Sheet, under Reading options).',
  ]);
});
