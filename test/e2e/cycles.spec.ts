import { AxeBuilder } from '@axe-core/playwright';
import { button, goTo, verdict } from './actions.ts';
import { expect, test } from './fixtures.ts';

test("the demo plant's shared cycle leads to its sticky valve", async ({ page }) => {
  await goTo(page, 'Shared cycles');
  await expect(page.getByText('No loops have been reviewed yet')).toBeVisible();
  await goTo(page, 'Loops');
  await button(page, 'Load the demo plant').click();
  await expect(page.getByRole('table', { name: 'Loops' })).toBeVisible({ timeout: 90_000 });
  await goTo(page, 'Shared cycles');

  const group = page.getByRole('region', { name: 'Group 1' });
  await expect(group).toContainText('The likely source is FIC501, which has a sticky valve.', {
    timeout: 90_000,
  });
  await expect(group.getByRole('link')).toHaveCount(4);
  const firstRow = page.getByRole('table', { name: 'Spectra' }).getByRole('row').nth(1);
  await expect(firstRow).toContainText('1, source');
  await expect(firstRow.getByRole('img')).toHaveAccessibleName(/^Strongest near [\d.]+ min/);

  for (const theme of ['dark', 'light']) {
    await page.getByLabel('Theme').selectOption(theme);
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }

  await group.getByRole('link', { name: 'TIC503' }).press('Enter');
  await expect(verdict(page)).toContainText('FIC501');
});
