import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { button, confirm, csvFile, expectAccessible, goTo, importFiles, region } from './actions.ts';
import { expect, test } from './fixtures.ts';

test.use({ timezoneId: 'UTC' });

const rows = Array.from(
  { length: 20 * 48 },
  (_, i) => `${new Date(Date.UTC(2024, 0, 1, 0, 30 * i)).toISOString()},${i}`,
);

test('outputs, backups and retention are set up on the Data screen, and a range is exported', async ({
  page,
  app,
}) => {
  const out = join(app.folder, 'out');
  await mkdir(out);
  async function chooseFolder() {
    await button(page, 'Choose a folder').click();
    await button(page, app.folder).click();
    await button(page, 'out').click();
    await expect(page.getByText(out, { exact: true }).last()).toBeVisible();
    await button(page, 'Choose this folder').click();
  }
  await importFiles(page, csvFile('flow.csv', `time,Flow\n${rows.join('\n')}\n`));
  await goTo(page, 'Data');

  await button(page, 'Export all tags').click();
  await page.getByLabel('From').fill('2024-01-20 23:00');
  const download = page.waitForEvent('download');
  await confirm(page, 'Export');
  expect(await readFile(await (await download).path(), 'utf8')).toBe(
    `time,Flow\n${rows.slice(-2).join('\n')}\n`,
  );

  await page.getByRole('tab', { name: 'Outputs' }).click();
  await chooseFolder();
  await expect(region(page, 'Output folder')).toContainText(out);

  await page.getByRole('tab', { name: 'Storage' }).click();
  await button(page, 'Set a schedule').click();
  await chooseFolder();
  await expect(page.getByText('Into out')).toBeVisible();
  await confirm(page, 'Save');
  await expect(region(page, 'Scheduled backups')).toContainText('The last was made at');
  expect(await readdir(out)).toEqual([expect.stringMatching(/^plant\.backup\./), 'sightglass-estimates.csv']);

  await button(page, 'Set an age').click();
  await page.getByLabel('Days to keep').fill('3');
  await expect(region(page, 'What goes')).toContainText('from 7 to');
  await expect(button(page, 'Remove old samples')).toBeDisabled();
  await page.getByLabel('Days to keep').fill('7');
  await expect(region(page, 'What goes')).toContainText('576 samples of 1 tag, from before 2024-01-13 00:00');
  await confirm(page, 'Remove old samples');
  await expect(page.getByText('1 tag · 384 samples')).toBeVisible();
  await expect(region(page, 'Retention')).toContainText('last 7 days');
  await expectAccessible(page);
});
