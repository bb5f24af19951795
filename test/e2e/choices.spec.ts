import { button, csvFile, expectAccessible, pickFiles } from './actions.ts';
import { cancelPast, cancelTooLate } from './cancelling.ts';
import { expect, test } from './fixtures.ts';

const dated = (date) => csvFile('log.csv', `Time,TI1\n${date} 08:00,1.5\n${date} 08:01,2\nsoon,3\n`);

test('the preview asks about a date, takes a correction, and remembers both for the layout', async ({
  page,
  app,
}) => {
  const preview = page.getByRole('region', { name: 'Preview' });
  await pickFiles(page, dated('03/04/2026'));
  await expect(page.getByRole('button', { name: /^Import \d/ })).toBeDisabled();
  await button(page, 'Day first: 3 April 2026').click();
  await expect(preview.getByRole('cell', { name: '2026-04-03 08:00' })).toBeVisible();
  await expect(preview).toContainText(/1 row could not be read.*line 4/);
  await preview.locator('summary').click();
  await preview.getByLabel('Time zone').selectOption('Asia/Tokyo');
  await expect(preview.getByRole('cell', { name: '2026-04-02 23:00' })).toBeVisible();
  await button(page, 'Import 1 file').click();
  await expect(page.getByRole('dialog')).toBeHidden();

  await app.restart();
  await pickFiles(page, dated('05/04/2026'));
  await expect(preview.getByRole('cell', { name: '2026-04-04 23:00' })).toBeVisible();
  await expect(preview.getByRole('list', { name: 'Remembered choices' }).getByRole('listitem')).toHaveText([
    'Time zone: Asia/Tokyo',
    'Date order: day first',
  ]);

  // The question comes back when its answer is dropped, and answering it again keeps the zone.
  await button(page, 'Drop Date order: day first').click();
  await button(page, 'Month first: 4 May 2026').click();
  await expect(preview.getByRole('cell', { name: '2026-05-03 23:00' })).toBeVisible();
});

test('a layout that cannot be made out is described in the preview, which then says what would be overwritten', async ({
  page,
}) => {
  const preview = page.getByRole('region', { name: 'Preview' });
  const log = (flow, unit) =>
    csvFile(
      'rig.csv',
      `p,K,X,Y,Z\n0,17,${flow},1,${unit}\n0,18,20.5,1,K\n10,17,2.5,0,${unit}\n10,18,21.5,1,K\n`,
    );
  await pickFiles(page, log(1.5, 'bar'));
  await expect(preview.getByRole('alert')).toContainText('(Time column, under Reading options)');
  for (const [column, role] of Object.entries({ 1: 'time', 2: 'tag', 5: 'unit', 4: 'quality' })) {
    await preview.getByLabel(`Role of column ${column}`).selectOption(role);
    await expect(preview.getByRole('progressbar')).toBeHidden();
  }
  await button(page, '1 is good').click();
  await expect(preview.getByRole('row', { name: /^17 bar 2 .* 1\.5, bad$/ })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Import 1 file').click();
  await expect(page.getByRole('dialog')).toBeHidden();

  await pickFiles(page, log(150, 'kPa'));
  await expect(preview).toContainText('It would overwrite 1 stored value with different ones, in "17".');
  await expect(preview).toContainText('"17" is stored in bar, but this file gives kPa.');
});

test('a large import leaves the page alive, and is cancelled with nothing stored', async ({ page }) => {
  const rows = Array.from({ length: 1_500_000 }, (_, second) => `${second},${second % 97}.5\n`);
  await pickFiles(page, csvFile('large.csv', `time (s),A\n${rows.join('')}`));
  expect(await cancelPast(page, 0, () => button(page, 'Import 1 file').click())).toBe('Importing large.csv');
  await expect(button(page, 'Import 1 file')).toBeEnabled();
  await page.reload();
  await expect(button(page, 'Load the demo plant')).toBeVisible();
});

test('an import that was stored before its cancel arrived says so', async ({ page }) => {
  await pickFiles(page, dated('23/04/2026'));
  await cancelTooLate(page, 'imports.add', () => button(page, 'Import 1 file').click());
  await expect(page.getByText('Imported 1 file: 2 samples.')).toBeVisible();
});
