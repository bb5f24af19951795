import { existsSync } from 'node:fs';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { scriptedFiles } from '../support/study-files.ts';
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
  await page.waitForURL(/data$/);
  await page.reload();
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

test('a match outlasts a reload and is cancelled, an outlier is put back, and the run removed', async ({
  page,
  app,
}) => {
  const { folder } = app;
  const gate = join(folder, 'gate');
  // Its members wait for as long as the gate is there.
  const wait = `while (fs.existsSync(${JSON.stringify(gate)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);`;
  const files = {
    ...scriptedFiles(wait),
    'history.csv': 'day,oil\n10,50\n20,100\n30,15000\n40,200\n',
    gate: '',
  };
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  const run = async (name) => {
    await button(page, name).click();
    await button(page, /^Allow/).click();
  };
  await goTo(page, 'Reservoir');
  await button(page, 'Choose a folder of studies').click();
  await button(page, folder).click();
  await button(page, 'Choose this folder').click();
  await button(page, 'study.yaml').click();
  await run('Run');
  await expect(page.getByRole('progressbar', { name: /^Simulating the prior/ })).toBeVisible();

  await goTo(page, 'Data');
  await page.waitForURL(/data$/);
  await page.reload();
  await page.getByRole('link', { name: 'Matching a reservoir' }).click();
  await expect(button(page, 'Cancel')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('progressbar', { name: /^Simulating the prior/ })).toBeVisible();
  await expect(button(page, 'Run')).toBeDisabled();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();

  await rm(gate);
  await run('Run');
  await expect(verdict(page)).toContainText('The model matches the wells’ history.');
  await page.reload();
  await expect(page.getByText('1 outlier left out. oil on day 30: 15000')).toBeVisible();
  await page.getByRole('tab', { name: 'Observations' }).click();
  await page.getByLabel('Put back oil on day 30').check();
  await expectAccessible(page);
  await run('Match again');
  await expect(verdict(page)).toContainText('does not match');

  const saved = join(folder, 'plant.db.studies');
  expect(await readdir(saved)).toHaveLength(1);
  await button(page, 'Back to the studies').click();
  await button(page, /^Remove/).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(
    page.getByRole('heading', { name: /Saved runs|Remove the run/, includeHidden: true }),
  ).toHaveCount(0);
  expect(await readdir(saved)).toEqual([]);
});
