import { expect, type Locator, type Page, type Route } from '@playwright/test';
import { ROUTES } from '../../src-shared/api/routes.ts';

const CALLS = `**${ROUTES.call}`;
const CANCELS = `**${ROUTES.cancel}`;

/**
 * Presses a button twice at once, and again while its request is held on the way, then presses Escape. The request
 * must be sent once, and a dialog must stay until the answer is in.
 */
export async function pressImpatiently(page: Page, control: Locator, method: string, answer?: object) {
  const [held, released, answered] = [1, 2, 3].map(() => Promise.withResolvers<null>());
  let sent = 0;
  async function hold(route: Route) {
    if (route.request().postDataJSON().method !== method) return route.fallback();
    sent++;
    held.resolve(null);
    await released.promise;
    await route.fulfill(answer ? { json: answer } : { response: await route.fetch({ timeout: 0 }) });
    answered.resolve(null);
  }
  await expect(control).toBeEnabled();
  const button = await control.elementHandle();
  // Like a key's, these clicks have no count by which to tell a double click.
  const press = (times) =>
    button.evaluate((element: HTMLElement, times) => {
      while (times-- > 0) element.click();
    }, times);
  const dialogs = await page.getByRole('dialog').count();
  await page.route(CALLS, hold);
  // The cancel is always too late, or it would race the request.
  await page.route(CANCELS, (route) => route.fulfill({ json: { ok: true, value: null } }));
  await press(2);
  await held.promise;
  await press(1);
  await page.keyboard.press('Escape');
  expect(await page.getByRole('dialog').count(), `dialogs during ${method}`).toBe(dialogs);
  released.resolve(null);
  await answered.promise;
  await page.unroute(CALLS, hold);
  await page.unroute(CANCELS);
  expect(sent, `requests for ${method}`).toBe(1);
}
