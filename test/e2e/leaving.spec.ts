import type { Page, Request } from '@playwright/test';
import { hasAsyncua, startUaServer } from '../../scripts/opcua/ua-server.ts';
import { ROUTES } from '../../src-shared/api/routes.ts';
import { twoLoops } from '../support/loops-to-retune.ts';
import { button, csvFile, goTo, importFiles, link, region, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';

/** Holds the answers to some requests on their way to the page. */
async function holdAnswers(page: Page, matches: (request: Request) => boolean) {
  const [held, released] = [Promise.withResolvers(), Promise.withResolvers()];
  await page.route('**/*', async (route) => {
    if (!matches(route.request())) return route.fallback();
    const response = await route.fetch({ timeout: 0 });
    held.resolve(null);
    await released.promise;
    await route.fulfill({ response });
  });
  return { held: held.promise, release: () => released.resolve(null) };
}
const callOf = (method) => (request: Request) =>
  request.url().endsWith(ROUTES.call) && request.postDataJSON().method === method;
const codeOf = (screen) => (request: Request) => new RegExp(`/${screen}-.*\\.js$`).test(request.url());

test('advice that arrives while the next screen loads does not keep the user back', async ({ page }) => {
  await importFiles(page, csvFile('flows.csv', twoLoops()));
  await waitForReview(page, 2);
  await link(page, 'FIC101').click();
  const advice = await holdAnswers(page, callOf('loops.retune'));
  const screen = await holdAnswers(page, codeOf('HelpScreen'));
  await link(page, 'Retune').click();
  await advice.held;

  await goTo(page, 'Help');
  await screen.held;
  advice.release();
  await expect(region(page, 'Advice')).toBeVisible();
  screen.release();

  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Help');
});

test('a server that is stored after its screen was left does not call the user back', async ({
  page,
  app,
}) => {
  test.skip(!hasAsyncua, 'It needs asyncua.');
  const server = await startUaServer({ folder: app.folder, origin: Date.now() - 60_000, stepMs: 1000 });
  try {
    await goTo(page, 'Servers');
    await link(page, 'Connect to a server').click();
    await page.getByLabel('Address').fill(server.endpoint);
    for (const name of ['Connect', 'Accept', 'Unit', 'FIC101']) await button(page, name).click();
    await page.getByRole('checkbox', { name: 'PV' }).check();
    const stored = await holdAnswers(page, callOf('servers.add'));
    await button(page, 'Subscribe to 1 node').click();
    await stored.held;

    await goTo(page, 'Help');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Help');
    stored.release();

    await expect(page.getByText('Test plant feeds 1 tag.')).toBeVisible();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Help');
  } finally {
    await server.kill();
  }
});
