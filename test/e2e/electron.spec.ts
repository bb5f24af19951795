import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { button, loopLinks, verdict, waitForReview } from './actions.ts';
import { ROOT } from './server.ts';

/** Read from the package's own note, since importing `electron` would start a download. */
function findElectron() {
  const folder = join(ROOT, 'node_modules/electron');
  const note = join(folder, 'path.txt');
  const binary = existsSync(note) && join(folder, 'dist', readFileSync(note, 'utf8').trim());
  return binary && existsSync(binary) ? binary : undefined;
}

const executablePath = findElectron();
test.skip(!executablePath, 'The Electron binary is not installed.');
test.skip(
  process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY,
  'There is no display for a window.',
);

test('the desktop window diagnoses the demo plant, with no Node in the page', async () => {
  const env = { ...process.env, SIGHTGLASS_DB: test.info().outputPath('plant.db') };
  const app = await _electron.launch({ executablePath, args: [ROOT], env });
  try {
    const page = await app.firstWindow();
    await button(page, 'Load the demo plant').click();
    expect(
      await page.evaluate(() => ['sightglass', 'require', 'process'].filter((name) => name in window)),
    ).toEqual(['sightglass']);
    await waitForReview(page, '\\d\\d');
    await loopLinks(page).first().click();
    await expect(verdict(page)).toContainText('Cycle');
    await expect(page.getByRole('img', { name: 'Plot: Spectrum' })).toBeVisible();
  } finally {
    await app.close();
  }
});
