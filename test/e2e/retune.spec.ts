import type { Page } from '@playwright/test';
import { exportOf, HOUR, simulated, START, twoLoops } from '../support/loops-to-retune.ts';
import {
  button,
  confirm,
  csvFile,
  expectAccessible,
  goTo,
  importFiles,
  link,
  region,
  waitForReview,
} from './actions.ts';
import { cancelTooLate } from './cancelling.ts';
import { expect, test } from './fixtures.ts';

const cells = (page: Page, table, row) =>
  page.getByRole('table', { name: table, exact: true }).getByRole('row', { name: row }).getByRole('cell');
const numberIn = async (cell) => Number(await cell.textContent());

async function openLoop(page: Page, name) {
  await importFiles(page, csvFile('flows.csv', twoLoops()));
  await waitForReview(page, 2);
  await link(page, name).click();
}

test('a sluggish loop gets settings in the plant’s form, which are recorded and compared', async ({
  page,
}) => {
  await openLoop(page, 'FIC101');
  await link(page, 'Retune').click();
  const advice = region(page, 'Advice');
  const gain = cells(page, 'Settings', /^Gain Kc/);
  await expect(advice).toContainText('The gain is in engineering units');
  await expect(region(page, 'Settings to type in')).toContainText('never writes to a controller');
  await expect(region(page, 'Model')).toContainText(/Gain \(m3\/h per %\)\s*1\.5/);
  await expect(region(page, 'Predicted response')).toContainText('Load step of 5 % in OP');
  const unscaled = await numberIn(gain.last());

  await button(page, 'Settings').click();
  for (const [label, text] of Object.entries({ 'PV low': '0', 'PV high': '200', Kc: '0.2', 'Ti (s)': '120' }))
    await page.getByRole('textbox', { name: label, exact: true }).fill(text);
  await confirm(page, 'Save');
  await expect(gain.first()).toHaveText('0.2');
  await expect(advice).not.toContainText('engineering units');
  const normal = await numberIn(gain.last());
  expect(normal / unscaled).toBeCloseTo(2, 1);
  await expectAccessible(page);

  await test.step('the slider and the rule redraw without asking the host', async () => {
    const searches = [];
    page.on('request', (request) => request.postData()?.includes('loops.retune') && searches.push(request));
    const plot = page.getByRole('img', { name: 'Plot: PV after a load step' });
    const picture = () => plot.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const atNormal = await picture();
    await page.getByRole('slider', { name: 'Speed' }).press('Home');
    expect(await numberIn(gain.last())).toBeLessThan(normal);
    expect(await numberIn(cells(page, 'Margins', /^Advised/).first())).toBeLessThanOrEqual(1.2);
    expect(await picture()).not.toBe(atNormal);
    await page.getByRole('radio', { name: 'Lambda' }).check();
    await expect(region(page, 'Settings to type in')).toContainText('Follows the set point smoothly');
    await page.getByRole('radio', { name: 'SIMC' }).check();
    await button(page, 'Normal').click();
    await expect(gain.last()).toHaveText(String(normal));
    expect(searches).toEqual([]);
  });

  await button(page, 'Change form').click();
  await page.getByLabel('Proportional action').selectOption('Proportional band');
  await page.getByLabel('Times').selectOption('repeats-per-minute');
  await confirm(page, 'Save');
  const [band, reset] = [/^Proportional band/, /^Reset rate/].map((row) => cells(page, 'Settings', row));
  await expect(band.first()).toHaveText('500');
  await expect(reset.first()).toHaveText('0.5');
  const advisedBand = await numberIn(band.last());
  expect(advisedBand * normal).toBeCloseTo(100, -0.5);

  await button(page, 'Record as applied').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Proportional band')).toHaveValue(String(advisedBand));
  await dialog.getByLabel('Proportional band').fill('0');
  await confirm(page, 'Record');
  await expect(page.getByRole('alert')).toContainText('Proportional band must be above zero.');
  await dialog.getByLabel('Proportional band').fill('0,625');
  await expect(dialog.getByRole('status')).toContainText('The loop may swing, or be unstable.');
  await expect(button(page, 'Record anyway')).toBeVisible();
  await dialog.getByLabel('Proportional band').fill('62,5');
  await dialog.getByLabel('Reset rate').fill('1');
  await dialog.getByLabel('Applied at').fill('2024-03-05 04:00');
  await button(page, 'Record').dblclick();
  await expect(band.first()).toHaveText('62.5');
  await expect(region(page, 'Applied settings')).toContainText('too few data since the retune');

  await goTo(page, 'Loops');
  await expect(page.getByRole('row', { name: /FIC101/ })).toContainText('Retuned');
  const after = simulated(3, { controller: { gain: 0.8, integralSeconds: 60 } });
  await importFiles(page, csvFile('later.csv', exportOf({ FIC101: after }, START + 4 * HOUR)));
  await page.goBack();
  await cancelTooLate(page, 'loops.retune', () => page.reload());
  await expect(page.getByRole('table', { name: 'Retunes' }).getByRole('cell')).toHaveText([
    '2024-03-05 04:00:00',
    'PB 62.5 %, 1/Ti 1 repeats per min',
    'PB 500 %, 1/Ti 0.5 repeats per min',
  ]);
  await expect(region(page, 'Applied settings')).toContainText('The retune worked');
  await button(page, 'Search the history').click();
  await expect(band.first()).toHaveText('62.5');

  await button(page, 'Take back the latest').click();
  await confirm(page, 'Take back');
  await expect(region(page, 'Applied settings')).toBeHidden();
  // The list has its old settings again, but the controller still runs on the new ones.
  await expect(advice).toContainText('The controller does not act as the loop list says');
  await expect(band.first()).toHaveText('62.5');
  await button(page, 'Settings').click();
  await expect(page.getByRole('textbox', { name: 'Kc', exact: true })).toHaveValue('0.2');
});

test('a search can be cancelled, and a range with no move gives the reason and a bump test', async ({
  page,
}) => {
  await openLoop(page, 'FIC101');
  await expect(region(page, 'Spectrum')).toBeVisible();
  await cancelTooLate(page, 'loops.retune', () => link(page, 'Retune').click());
  await expect(region(page, 'Advice')).toBeHidden();
  await button(page, 'Search the history').click();
  const data = region(page, 'Data used');
  await expect(data).toContainText(/[1-9] segments? used/);

  await data.getByLabel('From').fill('2024-03-05 01:45');
  await data.getByLabel('To', { exact: true }).fill('2024-03-05 02:25');
  await button(page, 'Use this range').click();
  await expect(region(page, 'Advice')).toContainText(
    'From the selected range only: 2024-03-05 01:45 to 02:25',
  );
  await page.reload();
  await expect(region(page, 'Advice').getByRole('heading', { level: 2 })).toContainText('No advice');
  await expect(region(page, 'Bump test')).toContainText(/Step in OP\s*[\d.]+ %/);
  await expect(button(page, 'Record as applied')).toBeHidden();
  await expectAccessible(page);

  await button(page, 'Search the history instead').click();
  await expect(button(page, 'Record as applied')).toBeVisible();
});
