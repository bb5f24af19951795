import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { button, expectAccessible, goTo, verdict } from './actions.ts';
import { cancelPast } from './cancelling.ts';
import { expect, test } from './fixtures.ts';
import { FLOOD, study } from './small-study.ts';

test('a study is refused, another is stopped and carried on, and its result is read', async ({
  page,
  app,
}) => {
  const trace = join(app.folder, 'ran');
  const command = [process.execPath, '-e', 'fs.writeFileSync(process.argv[1], "")', trace];
  const files = {
    'broken.yaml': study(FLOOD).replace('porosity: 0.2', 'porosity: 20'),
    'external.yaml': study({ type: 'external', command, deck: 'CASE.DATA' }),
    'CASE.DATA': 'PERMX\n<PERMEABILITY>\n/\n',
    'flood.yaml': study(FLOOD),
  };
  for (const [name, text] of Object.entries(files)) await writeFile(join(app.folder, name), text);
  await goTo(page, 'Reservoir');
  await button(page, 'Choose a folder of studies').click();
  await button(page, app.folder).click();
  await button(page, 'Choose this folder').click();
  await button(page, 'broken.yaml').click();
  await expect(page.getByRole('alert')).toContainText(/broken\.yaml cannot be opened.*porosity/s);

  await button(page, 'external.yaml').click();
  await button(page, 'Run').click();
  await expect(page.getByRole('dialog').getByRole('code')).toHaveText(command);
  await expectAccessible(page);
  await button(page, 'Do not run').click();
  await expect(button(page, 'Run')).toBeEnabled();
  await button(page, 'Back to the studies').click();

  await button(page, 'flood.yaml').click();
  // After the first update, and well before the last.
  await cancelPast(page, 30, () => button(page, 'Run').click());
  await button(page, 'Carry on').click();
  await goTo(page, 'Data');
  await goTo(page, 'Reservoir');
  await expect(verdict(page)).toContainText('The model matches the wells’ history.', { timeout: 30_000 });

  const maps = page.getByRole('region', { name: 'Permeability maps' });
  await expect(maps.getByRole('img')).toHaveCount(3);
  await maps.getByRole('img', { name: 'Map: Mean' }).press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(maps.getByRole('status')).toContainText(/Cell i 1, j 1, k 2: mean [\d.]+ md, truth/);
  const matched = await maps.getByRole('status').innerText();
  await maps.getByRole('slider', { name: 'Update' }).press('Home');
  await expect(maps.getByText('Prior')).toBeVisible();
  await expect(maps.getByRole('status')).not.toHaveText(matched);
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'Production' }).click();
  await expect(page.getByRole('img', { name: /^Plot: P[12]\.oilRate/ })).toHaveCount(4);
  await page.getByRole('tab', { name: 'Members' }).click();
  await expect(page.getByRole('row')).toHaveCount(31);
  const best = await page.getByRole('rowheader').first().innerText();
  await page.getByRole('tab', { name: 'Export' }).click();
  const download = page.waitForEvent('download');
  await button(page, 'Export members').click();
  const [header, first] = (await readFile(await (await download).path(), 'utf8'))
    .split('\n')
    .map((line) => line.split(','));
  expect(first[header.indexOf('member')]).toBe(best);
  expect(existsSync(trace)).toBe(false);
});
