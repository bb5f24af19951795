import { simulatedUnit } from '../support/unit-to-configure.ts';
import { csvFile, expectAccessible, importFiles, region } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { SMALLEST_WINDOW } from './overflow.ts';
import { pressImpatiently } from './pressing.ts';

test('an engineer follows the notice of a shutdown, and settles each suggestion', async ({ page }) => {
  test.slow();
  await page.setViewportSize(SMALLEST_WINDOW);
  await importFiles(page, csvFile('unit.csv', simulatedUnit(1)));
  await expect(page.getByText('3 flows are at zero together')).toBeVisible({ timeout: 60_000 });
  await page.getByRole('link', { name: 'See 8 suggestions' }).click();
  const press = (heading, name, method) =>
    pressImpatiently(
      page,
      region(page, heading).getByRole('button', { name }).first(),
      `suggestions.${method}`,
    );

  await region(page, 'Mode codes').getByLabel('32 =').first().selectOption('auto');
  await expectAccessible(page);
  await press('Normally shut valves', 'Dismiss', 'dismiss');
  await expect(region(page, 'Dismissed').getByRole('listitem')).toHaveCount(1);
  // The second half of a double click, on a row that has moved under the pointer.
  await region(page, 'Cascades').getByRole('button', { name: 'Dismiss' }).first().hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await press('Dismissed', 'Bring back', 'restore');
  await expect(page.getByText('8 to confirm or dismiss')).toBeVisible();
  for (const heading of [
    'Mode codes',
    'Cascades',
    'Running conditions',
    'Transmitters and valves',
    'Normally shut valves',
  ]) {
    await press(heading, 'Accept', 'accept');
    await expect(region(page, heading)).toBeHidden({ timeout: 30_000 });
  }
  await expect(page.getByText('Nothing to confirm')).toBeVisible();
});
