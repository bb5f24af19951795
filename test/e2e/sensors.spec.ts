import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { button, confirm, expectAccessible, goTo, region } from './actions.ts';
import { cancelTooLate } from './cancelling.ts';
import { expect, test } from './fixtures.ts';

const STEP = 600_000;
const ROWS = 600;
const HEADER = 'time,Feed [t/h],Temp [C],Draught [Pa],Purity [%]';
const purity = (feed, temp) => 50 + 2 * feed - 0.5 * temp;

/** A plant with a lab value each hour, whose last row is at `end`. */
function history(end) {
  const random = createRandom(1);
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const [feed, temp] = [20 + 3 * random.normal(), 80 + 8 * random.normal()];
    const lab = row % 6 === 0 ? purity(feed, temp) + 0.2 * random.normal() + 0.4 * Math.sin(row / 40) : '';
    return [new Date(end - STEP * (ROWS - 1 - row)).toISOString(), feed, temp, random.normal(), lab];
  });
  return [HEADER, ...rows].join('\n');
}

test('a sensor is built, deployed, fed, corrected, retrained and moved', async ({ page, app }) => {
  const dialog = page.getByRole('dialog');
  const numberAfter = async (pattern) => Number(pattern.exec(await region(page, 'State').innerText())?.[1]);
  const estimate = () => numberAfter(/^([\d.]+) %/);
  const bias = () => numberAfter(/Bias (\S+)/);
  // A sensor goes stale by the clock, so its data must end about now.
  const now = 1000 * Math.floor(Date.now() / 1000);
  const folder = join(app.folder, 'exports');
  await mkdir(folder);
  await writeFile(join(folder, 'history.csv'), `${history(now - STEP)}\n`);

  await test.step('watch the folder', async () => {
    await goTo(page, 'Folders');
    for (const name of ['Watch a folder', app.folder, 'exports']) await button(page, name).click();
    await expect(page.getByText('1 export here')).toBeVisible();
    await button(page, 'Choose this folder').click();
    await button(page, 'Start watching').click();
  });

  await test.step('set up', async () => {
    await goTo(page, 'Monitor');
    await page.getByRole('link', { name: 'Build a sensor' }).click();
    await page.getByLabel(/^Target:/).fill('Purity');
    await expect(page.getByRole('checkbox', { name: 'Feed' })).toBeChecked();
    await page.getByRole('checkbox', { name: 'Temp' }).check();
    await page.getByRole('checkbox', { name: 'Draught' }).uncheck();

    const { x, y } = await page
      .getByRole('application')
      .evaluate((trend) => trend.getBoundingClientRect().toJSON());
    await page.mouse.move(x + 200, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + 240, y + 50);
    await page.mouse.up();
    const typed = (rowsAgo) => new Date(now - rowsAgo * STEP).toISOString().slice(0, 16);
    await page.getByLabel('Start').fill(typed(100));
    await page.getByLabel('End', { exact: true }).fill(typed(90));
    await page.keyboard.press('Enter');
    await expect(page.getByRole('button', { name: /^Put back/ })).toHaveCount(2);
    await button(page, /^Put back/)
      .last()
      .click();

    await page.getByLabel('Lab delay').fill('soon');
    await button(page, 'Train').click();
    await expect(page.getByRole('alert')).toContainText('The lab delay must be a number');
    await expectAccessible(page);
    await page.getByLabel('Lab delay').fill('0');
  });

  await test.step('cancel a training', async () => {
    await cancelTooLate(page, 'jobs.get', () => button(page, 'Train').click());
    await expect(button(page, 'Train')).toBeVisible();
    await expect(region(page, 'Verdict')).toBeHidden();
  });

  await test.step('train, look away, and deploy', async () => {
    await button(page, 'Train').click();
    await goTo(page, 'Monitor');
    await page.getByRole('link', { name: 'Build a sensor' }).click();
    await page.waitForURL(/build$/);
    await page.reload();
    await expect(region(page, 'Verdict')).toContainText('beats holding the last lab value.');
    await expect(page.getByText('The set-up has changed')).toBeHidden();
    await expect(region(page, 'Gains').getByRole('row', { name: /Temp/ })).toContainText(
      /-0\.(49|5)\d*% per C/,
    );
    await expectAccessible(page);
    await button(page, /^Deploy /).click();
    await dialog.getByLabel('Name').fill('Top <b>');
    await dialog.getByLabel('Upper limit').fill('59,5');
    await confirm(page, 'Deploy');
    await expect(region(page, 'State')).toContainText('95 % interval');
  });

  await test.step('a new file moves the estimate, and a lab value the bias', async () => {
    expect(Math.abs((await estimate()) - purity(24, 72))).toBeGreaterThan(2);
    await writeFile(join(folder, 'new.csv'), `${HEADER}\n${new Date(now).toISOString()},24,72,0,\n`);
    await expect.poll(async () => Math.abs((await estimate()) - purity(24, 72))).toBeLessThan(1);
    await expect(region(page, 'State')).toContainText('above the upper limit of 59.5 %');

    const before = await bias();
    await page.getByLabel('Lab result (%)').fill(((await estimate()) + 0.5).toFixed(2).replace('.', ','));
    await page.keyboard.press('Enter');
    await expect.poll(bias).toBeGreaterThan(before + 0.03);
    await button(page, 'Take back').click();
    await expect.poll(bias).toBe(before);
    await page.getByLabel('Lab result (%)').fill('620');
    await page.keyboard.press('Enter');
    await expect(page.getByText('620 % is rejected')).toBeVisible();
    expect(await bias()).toBe(before);

    await page.getByLabel('Lab result (%)').fill('630');
    await page.keyboard.press('Enter');
    await expect(page.getByText('There is already a result of 620 %')).toBeVisible();
    await button(page, 'Replace it').click();
    await expect(region(page, 'Lab results').getByRole('row', { name: /Typed/ })).toHaveText([/630Rejected/]);
    await page.getByLabel('Theme').selectOption('dark');
    await expectAccessible(page);
  });

  await test.step('retrain, compare and roll back', async () => {
    await page.getByRole('link', { name: 'Retrain' }).click();
    await expect(button(page, /^Put back/)).toHaveCount(1);
    await page.getByLabel('Method').selectOption('formula');
    await page.getByRole('textbox', { name: 'Formula' }).fill('a + b*F + c*Temp');
    await page.getByLabel('Name for Feed').fill('F');
    await button(page, 'Train').click();
    await button(page, 'Deploy Your formula').click();
    await confirm(page, 'Deploy');
    await expect(region(page, 'Versions').getByRole('row', { name: /In use/ })).toContainText('Your formula');
    await button(page, 'Compare').click();
    await expect(dialog.getByRole('row', { name: /Version 1/ })).toBeVisible();
    await confirm(page, 'Close');
    await button(page, 'Roll back').click();
    await confirm(page, 'Roll back');
    await expect(page.getByRole('rowheader', { name: '1 In use' })).toBeVisible();
  });

  await test.step('export, acknowledge, import and remove', async () => {
    const download = page.waitForEvent('download');
    await button(page, 'Export').click();
    const file = await (await download).path();

    await goTo(page, 'Monitor');
    await expect(page.getByRole('article', { name: 'Top <b>' })).toContainText('Off specification');
    await expectAccessible(page);
    await goTo(page, 'Home');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('1 soft sensor needs you');
    await region(page, 'Events')
      .getByRole('row', { name: /Off specification.*Still on/ })
      .getByRole('button')
      .click();
    await expect(region(page, 'Events').getByRole('row', { name: /Still on Acknowledged/ })).toBeVisible();

    await goTo(page, 'Monitor');
    const chooser = page.waitForEvent('filechooser');
    await button(page, 'Import a sensor file').click();
    await (await chooser).setFiles(file);
    await dialog.getByLabel('Name').fill('Copy');
    await confirm(page, 'Import sensor');
    await expect.poll(async () => Math.abs((await estimate()) - purity(24, 72))).toBeLessThan(1);
    await button(page, 'Acknowledge all').click();
    await expect(region(page, 'Events')).toContainText('Acknowledged');
    await expect(region(page, 'Events').getByRole('button')).toHaveCount(0);
    await page.getByRole('tab', { name: 'Audit' }).click();
    await expect(page.getByText(/came from a file.*Retrain to see it/s)).toBeVisible();
    await button(page, 'Remove').click();
    await confirm(page, 'Remove sensor');
    await expect(page.getByRole('article')).toHaveCount(1);
  });

  await test.step('a day without data leaves no number', async () => {
    await page.clock.setFixedTime(now + 86_400_000);
    await expect(page.getByRole('article')).toContainText(/Stale.*No current estimate.*Data is 24 h old/);
  });
});
