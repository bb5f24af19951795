import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

export const button = (page: Page, name) => page.getByRole('button', { name, exact: true });
export const link = (page: Page, name) => page.getByRole('link', { name, exact: true });
export const region = (page: Page, name) => page.getByRole('region', { name, exact: true });
export const verdict = (page: Page) => region(page, 'Verdict');
export const confirm = (page: Page, name) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
export const loopLinks = (page: Page) => page.getByRole('table', { name: 'Loops' }).getByRole('link');
export const goTo = (page: Page, name) => page.getByRole('navigation').getByRole('link', { name }).click();

export const csvFile = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

export async function pickFiles(page: Page, files) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Import files').click();
  await (await chooser).setFiles(files);
}

export async function importFiles(page: Page, files) {
  await pickFiles(page, files);
  await page.getByRole('button', { name: /^Import \d+ files?$/ }).click();
  await expect(page.getByRole('dialog')).toBeHidden({ timeout: 90_000 });
}

export async function waitForReview(page: Page, loops: number | string) {
  await expect(page.getByText(new RegExp(`^${loops} loops?$`))).toBeVisible();
  await expect(page.getByRole('button', { name: /waiting/ })).toBeHidden({ timeout: 90_000 });
}

export async function axeViolations(page: Page) {
  // The builder would send and compile a megabyte of axe again for each check.
  const axeSource = (await page.evaluate(() => 'axe' in window)) ? 'undefined' : undefined;
  // Legacy mode saves opening a second page for each check; it only leaves out frames, and there are none.
  const { violations } = await new AxeBuilder({ page, axeSource })
    .setLegacyMode()
    // Every rule still runs, but the elements that pass are not described.
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations.map(({ id, impact, nodes }) => ({ id, impact, html: nodes[0].html }));
}

export async function expectAccessible(page: Page) {
  const violations = await axeViolations(page);
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}
