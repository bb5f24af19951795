import { copyFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { DAMAGE } from '../support/damage.ts';
import { button, csvFile, goTo, importFiles, loopLinks } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { plantFile, unnamedFile } from './plant-file.ts';
import { startServer } from './server.ts';

const tag = (page, name) => page.getByRole('checkbox', { name, exact: true });
const dialog = (page) => page.getByRole('dialog');

async function expectAccessibleDialog(page) {
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);
}

async function backUp(page) {
  await goTo(page, 'Data');
  const download = page.waitForEvent('download');
  await button(page, 'Back up').click();
  return (await download).path();
}

async function pickBackup(page, file) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Restore').click();
  await (await chooser).setFiles(file);
}

test('an undo says what goes, and waits for a yes', async ({ page }) => {
  await importFiles(page, [plantFile, unnamedFile()]);
  await goTo(page, 'Data');
  await page.getByRole('tab', { name: 'Imports' }).click();
  await button(page, 'Undo unnamed.csv').click();
  await button(page, 'Cancel').click();
  await button(page, 'Undo plant.csv').click();
  await expect(dialog(page)).toContainText('2 loops, with their verdicts: FIC101, PIC205');
  await expectAccessibleDialog(page);
  await button(page, 'Undo import').click();
  await expect(page.getByRole('table', { name: 'Imports' }).locator('tbody tr')).toHaveText([/unnamed\.csv/]);
});

test('tags are listed whatever their letter case, and numbers by size', async ({ page }) => {
  await importFiles(page, csvFile('few.csv', 'time,TI10,feed,TI2,Air\n0,1,2,3,4\n1,2,3,4,5\n'));
  await goTo(page, 'Data');
  await expect(page.getByRole('table', { name: 'Tags' }).locator('label')).toHaveText([
    'Air',
    'feed',
    'TI2',
    'TI10',
  ]);
});

test('a long name shows its instrument, and a large value the digits that change', async ({ page }) => {
  const names = ['FIC', 'TIC'].flatMap((kind) =>
    ['PV', 'OUT'].map((role) => `Refinery/Crude distillation/Preheat train/${kind}101/PID1/${role}.CV`),
  );
  const rows = [1000020.875, 1000020.875, 1000021.5].map((value, time) => `${time},${value},1,2,3`);
  await importFiles(page, csvFile('long.csv', [`time (s),${names}`, ...rows, ''].join('\n')));
  await goTo(page, 'Loops');
  await page.waitForTimeout(1500);
  await page.screenshot({ path: '/tmp/s5.png' }); //SHOT
  await goTo(page, 'Data');
  await expect(page.locator('label [data-text="TIC101"]').first()).toBeInViewport({ ratio: 1 });
  await tag(page, names[0]).check();
  await expect(async () => {
    await page.locator('canvas').hover();
    await expect(page.getByText('1000020.875')).toBeVisible({ timeout: 500 });
  }).toPass();
  await page.screenshot({ path: '/tmp/s4.png' }); //SHOT
});

test('a tag is renamed, and deleted with its loop', async ({ page }) => {
  const name = '<img src=x id=planted>';
  await importFiles(page, plantFile);
  await goTo(page, 'Data');
  await tag(page, 'FIC101.PV').check();
  await button(page, 'Rename').click();
  await page.getByLabel('New name').fill('FIC101.OP');
  await page.keyboard.press('Enter');
  await expect(dialog(page).getByRole('alert')).toContainText('already a tag');
  await expectAccessibleDialog(page);
  await page.getByLabel('New name').fill(name);
  await page.keyboard.press('Enter');
  await expect(tag(page, name)).toBeChecked();

  await button(page, 'Delete').click();
  await expect(dialog(page)).toContainText('1 loop, with its verdict: FIC101');
  await expect(page.locator('#planted')).toHaveCount(0);
  await button(page, 'Delete 1 tag').click();
  await expect(page.getByText('None ticked')).toBeVisible();
  await goTo(page, 'Loops');
  await expect(loopLinks(page)).toHaveText([/PIC205/]);
});

test('a restore refuses a wrong file, and updates the open screen', async ({ page }) => {
  await importFiles(page, plantFile);
  const backup = await backUp(page);
  await importFiles(page, unnamedFile());
  await goTo(page, 'Data');
  await expect(tag(page, 'Feed rate')).toBeVisible();

  await pickBackup(page, csvFile('notes.csv', 'no backup'.repeat(99)));
  await expect(dialog(page).getByRole('alert')).toContainText('notes.csv is not a Sightglass backup');
  await button(page, 'Cancel').click();
  await pickBackup(page, backup);
  await expect(dialog(page)).toContainText(/What goes\s*9 tags.*backup holds\s*7 tags/);
  await expectAccessibleDialog(page);
  await button(page, 'Restore backup').click();
  await expect(dialog(page)).toContainText('before-restore');
  await button(page, 'Done').click();
  await expect(page.getByText(/^7 tags ·/)).toBeVisible();
});

test('the screens come up on a corrupt database, and restore it', async ({ page }, testInfo) => {
  await importFiles(page, plantFile);
  const backup = await backUp(page);
  const database = testInfo.outputPath('corrupt.db');
  await copyFile(backup, database);
  DAMAGE.end(database);
  const server = await startServer(database);
  try {
    await page.goto(server.address);
    await expect(page.getByRole('main').getByRole('alert')).toContainText(
      'choose Restore on the Data screen',
    );
    await goTo(page, 'Data');
    await pickBackup(page, backup);
    await button(page, 'Restore backup').click();
    await button(page, 'Done').click();
    await goTo(page, 'Loops');
    await expect(loopLinks(page)).toHaveCount(2);
    await expect(page.getByText('is corrupt')).toBeHidden();
  } finally {
    await page.goto('about:blank');
    await server.stop();
  }
});
