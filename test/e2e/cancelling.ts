import { expect, type Page } from '@playwright/test';
import { ROUTES } from '../../src-shared/api/routes.ts';

/**
 * Starts work, cancels it midway, and gives the label that its progress bar had then.
 * The page presses Cancel itself, since the work may end between two of the test's polls.
 */
export async function cancelPast(page: Page, percent, start) {
  const watch = await page.evaluateHandle(
    (percent) => ({
      pressed: new Promise<string | null>((resolve) => {
        const observer = new MutationObserver(() => {
          for (const row of document.querySelectorAll('.progress')) {
            const cancel = row.querySelector('button');
            const bar = row.querySelector('[role=progressbar]');
            if (!cancel || !bar || Number(bar.ariaValueNow) <= percent) continue;
            observer.disconnect();
            cancel.click();
            return resolve(bar.ariaLabel);
          }
        });
        observer.observe(document.body, { subtree: true, childList: true, attributes: true });
      }),
    }),
    percent,
  );
  await start();
  return watch.evaluate(({ pressed }) => pressed);
}

/** Starts work, and cancels it too late for the host: its answer is held on the way until Cancel is pressed. */
export async function cancelTooLate(page: Page, method, start, shownMeanwhile?) {
  // A model's preview has a Cancel of its own.
  const progress = page.locator('.progress:not([aria-label=Preview] *)');
  const [held, cancelled] = [Promise.withResolvers(), Promise.withResolvers()];
  const url = `**${ROUTES.call}`;
  await page.route(url, async (route) => {
    if (route.request().postDataJSON().method !== method) return route.fallback();
    const response = await route.fetch({ timeout: 0 });
    const { ok, value } = await response.json();
    // A job's answer is the one that brings a new result.
    const isAnswer = method !== 'jobs.get' || (value?.run.state === 'done' && value.result !== 'known');
    if (isAnswer && ok) held.resolve(null);
    if (isAnswer) await cancelled.promise;
    await route.fulfill({ response });
  });
  await start();
  await held.promise;
  if (shownMeanwhile) await expect(shownMeanwhile).toBeVisible();
  await progress.getByRole('button', { name: 'Cancel' }).click();
  cancelled.resolve(null);
  await expect(progress).toBeHidden();
  await page.unrouteAll({ behavior: 'wait' });
}
