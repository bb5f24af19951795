import { readFile } from 'node:fs/promises';
import { button, csvFile, goTo, importFiles, loopLinks, pickFiles } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { plantFile, unnamedFile } from './plant-file.ts';

const emptyFile = csvFile('nothing.csv', '');
const binaryFile = csvFile(
  'photo.csv',
  Uint8Array.from({ length: 4096 }, (_, index) => (index * 37) % 256),
);

test('a file can be dropped anywhere', async ({ page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.csv'));
    return transfer;
  }, plantFile.buffer.toString());
  await page.getByRole('navigation').dispatchEvent('dragenter', { dataTransfer });
  await expect(page.getByText('Drop files to preview them')).toBeVisible();
  await page.getByRole('navigation').dispatchEvent('drop', { dataTransfer });
  await button(page, 'Import 1 file').click();
  await expect(loopLinks(page)).toHaveCount(2);
});

test('empty and binary files name their fault, store nothing and do not stop a good file', async ({
  page,
}) => {
  await pickFiles(page, [emptyFile, binaryFile, plantFile]);
  await expect(page.getByRole('alert')).toContainText('empty');
  await page.getByRole('button', { name: /^photo\.csv/ }).click();
  await expect(page.getByRole('alert')).toContainText(/binary|not a text/);
  await button(page, 'Import 1 file').click();
  await expect(page.getByText('1 imported, 2 cannot be imported')).toBeVisible();
  await button(page, 'Done').click();

  await goTo(page, 'Data');
  await page.getByRole('tab', { name: 'Imports' }).click();
  await expect(page.getByRole('table', { name: 'Imports' }).locator('tbody tr')).toHaveText([/plant\.csv/]);
});

test('the chosen time zone reaches the preview and the stored samples', async ({ page }) => {
  await pickFiles(page, unnamedFile());
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText('2024-03-05 00:00:00');
  await preview.locator('summary').click();
  await page.getByRole('combobox', { name: 'Time zone' }).selectOption('Asia/Tokyo');
  await expect(preview).toContainText('2024-03-04 15:00:00');
  await button(page, 'Import 1 file').click();

  await page.getByRole('checkbox', { name: 'Feed rate' }).check();
  const download = page.waitForEvent('download');
  await button(page, 'Export 1 tag').click();
  await button(page, 'Export').click();
  const [header, firstRow] = (await readFile(await (await download).path(), 'utf8')).split('\n');
  expect(header).toContain('Feed rate');
  expect(header).not.toContain('Feed demand');
  expect(firstRow).toMatch(/^2024-03-04T15:00:00/);
});

test('a tag named like HTML stays text', async ({ page }) => {
  const name = '<img src=x id=planted>';
  await importFiles(page, unnamedFile(name));
  await page.getByRole('checkbox', { name }).check();
  await expect(page.getByRole('region', { name: 'Trend' })).toContainText(name);
  await expect(page.locator('#planted')).toHaveCount(0);
});
