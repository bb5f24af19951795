import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { button, confirm, csvFile, expectAccessible, goTo, importFiles, region } from './actions.ts';
import { expect, test } from './fixtures.ts';

const STEP = 600_000;
const [FIRST_ROWS, ROWS] = [600, 760];

/** Two grades, and a shutdown in rows 300 to 329 and in the last ten. The last row is at `end`. */
function plantRows(end) {
  const random = createRandom(2);
  return Array.from({ length: ROWS }, (_, row) => {
    const isDown = (row >= 300 && row < 330) || row >= ROWS - 10;
    const isHeavy = Math.floor(row / 70) % 2 === 1;
    const [feed, temp] = [isDown ? 0 : 20 + 3 * random.normal(), 80 + 8 * random.normal()];
    const purity = 50 + 2 * feed - 0.5 * temp + (isHeavy ? 6 : 0) + 0.2 * random.normal();
    const time = new Date(end - STEP * (ROWS - 1 - row)).toISOString();
    return [time, feed, temp, isHeavy ? 'Heavy' : 'Light', row % 6 === 0 ? purity : ''];
  });
}

test('a sensor with a condition and a grade is audited, retrained on a schedule and stopped', async ({
  page,
  context,
}) => {
  const dialog = page.getByRole('dialog');
  const rows = plantRows(1000 * Math.floor(Date.now() / 1000));
  const importRows = async (from, to) => {
    await goTo(page, 'Data');
    const text = ['time,Feed [t/h],Temp [C],Grade,Purity [%]', ...rows.slice(from, to)].join('\n');
    await importFiles(page, [csvFile(`from-${from}.csv`, text)]);
    await goTo(page, 'Monitor');
  };

  await test.step('set up', async () => {
    await importRows(0, FIRST_ROWS);
    await page.getByRole('link', { name: 'Build a sensor' }).click();
    await page.getByLabel(/^Target:/).fill('Purity');
    await expect(page.getByRole('checkbox', { name: 'Grade' })).toBeChecked();
    await button(page, 'Set a condition').click();
    await dialog.getByLabel('Runs when').fill('{Fed} > 5');
    await confirm(page, 'Apply');
    await expect(dialog.getByRole('alert')).toContainText('Did you mean "Feed"?');
    await dialog.getByLabel('Runs when').fill('{Feed} > 5');
    await confirm(page, 'Apply');
    await page.getByLabel('Longest lag').fill('30');
    await page.getByText('Signs').click();
    await page.getByLabel('As Temp rises').selectOption('-');
    await expect(page.getByLabel('As Grade rises')).toHaveCount(0);
    await button(page, 'Train').click();
  });

  await test.step('read the result', async () => {
    const candidates = region(page, 'Candidates');
    for (const name of ['SVR', 'Ridge']) {
      await candidates.getByRole('radio', { name: new RegExp(`^${name}`) }).check();
      await expect(region(page, 'Verdict').getByRole('heading')).toContainText(name);
    }
    await expect(region(page, 'Gains').getByRole('row', { name: /Grade/ })).toContainText(
      /[+-](5\.9|6)[\d.]*% against/,
    );
    await expect(region(page, 'Left out').getByRole('row', { name: /not running/ })).toHaveCount(5);
    await context.grantPermissions(['clipboard-read']);
    await button(page, 'Copy').click();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied.trim()).toBe((await region(page, 'Equation').getByRole('group').innerText()).trim());
    await button(page, /^Deploy /).click();
    await confirm(page, 'Deploy');
  });

  await test.step('audit it in use', async () => {
    await page.getByRole('tab', { name: 'Audit' }).click();
    const moved = region(page, 'What moved the estimate');
    await moved.getByLabel('In the last').selectOption('1');
    const feedPart = async () =>
      Number.parseFloat(await moved.getByRole('row', { name: /Feed/ }).getByRole('cell').first().innerText());
    await expect.poll(feedPart).toBeCloseTo(2 * (rows[FIRST_ROWS - 1][1] - rows[FIRST_ROWS - 7][1]), 0);
    await expectAccessible(page);
    await button(page, 'Settings').click();
    await dialog.getByLabel('Retrain every').fill('1');
    await confirm(page, 'Save');
    await expect(dialog).toBeHidden();
  });

  await test.step('a day later the plant is down, and a candidate waits', async () => {
    await importRows(FIRST_ROWS, ROWS);
    await expect(page.getByRole('article')).toContainText(/Not running.*No current estimate/);
    await page.getByRole('link', { name: 'Purity estimate' }).first().click();
    await expect(region(page, 'Events')).toContainText('New candidate');
    await button(page, 'Promote').click();
    await confirm(page, 'Promote');
    await expect(page.getByRole('rowheader', { name: '2 In use' })).toBeVisible();

    await button(page, 'Pause').click();
    await expect(region(page, 'State')).toContainText('Paused');
    await page.getByLabel('Lab result (%)').fill('999');
    await page.keyboard.press('Enter');
    await expect(page.getByText('999 % is stored, but not checked: the sensor is paused.')).toBeVisible();
  });
});
