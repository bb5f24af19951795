import { button, goTo, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { expectToFit, SMALLEST_WINDOW } from './overflow.ts';

/** Each screen's address and title, and a text that it shows once it has loaded. */
const SCREENS = [
  ['/home', /loops need you/, 'Steam'],
  ['/loops', 'Loops', 'FIC501'],
  ['/loops/2', 'FIC101', 'Spectrum'],
  ['/loops/list', 'Loops', 'AIC205'],
  ['/loops/5/retune', 'Retune FIC206', 'Margins and valve travel'],
  ['/cycles', 'Shared cycles', 'The likely source is FIC501'],
  ['/monitor', 'Monitor', 'Fermenter'],
  ['/monitor/build', 'Build a sensor', 'Choose what to estimate'],
  ['/monitor/build/1/1', 'Retrain Melt index', 'Bad periods'],
  ['/monitor/sensors/1', 'Melt index', 'In use'],
  ['/monitor/model/1', 'Edit Fermenter', 'No mistakes'],
  ['/monitor/estimators/1', 'Fermenter', 'Trend'],
  ['/monitor/identify', 'Make a model from data', 'Identify'],
  ['/reservoir', 'Reservoir', 'Or try an example'],
  ['/folders', 'Watched folders', 'Keep the data current'],
  ['/servers/connect', 'Connect to a server', 'Address'],
  ['/help', 'Help', 'START Sightglass'],
  ['/data', 'Data', 'AI410.PV'],
] as const;

test.use({ viewport: SMALLEST_WINDOW });

test('the demo plant’s screens fit the smallest window, with all that is folded open', async ({ page }) => {
  const shown = (text) => page.getByRole('main').getByText(text).filter({ visible: true }).first();
  await button(page, 'Load the demo plant').click();
  await waitForReview(page, '\\d\\d');
  await goTo(page, 'Monitor');
  await expect(page.getByRole('article')).toHaveCount(2);

  for (const [path, title, text] of SCREENS) {
    await page.evaluate((path) => (location.hash = path), path);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
    await expect(shown(text)).toBeVisible({ timeout: 90_000 });
    await expectToFit(page);
  }
  await page.getByRole('tab', { name: 'Imports' }).click();
  await expect(shown('Demo plant.csv')).toBeVisible();
  await expectToFit(page);
});
