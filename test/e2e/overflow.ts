import { expect, type Page } from '@playwright/test';

export const SMALLEST_WINDOW = { width: 1024, height: 700 };

/** Describes each innermost box whose content sticks out sideways. */
function findOverflow() {
  // Inside a closed one, Chromium's sizes differ from run to run.
  const folded = [...document.querySelectorAll<HTMLDetailsElement>('details:not([open])')];
  for (const each of folded) each.open = true;
  const boxes = [...document.querySelectorAll('main, main *, [role=dialog], [role=dialog] *')].filter(
    (box) => {
      if (box.clientWidth === 0 || box.scrollWidth <= box.clientWidth + 1) return false;
      if (box.matches('main, section, .card, [role=table]')) return true;
      // Other boxes may mean to clip or scroll, and a mark on a map has its label beside it.
      const { overflowX, position } = getComputedStyle(box);
      return overflowX === 'visible' && position !== 'absolute';
    },
  );
  const found = boxes
    .filter((box) => !boxes.some((inner) => inner !== box && box.contains(inner)))
    .map((box) => `${box.scrollWidth - box.clientWidth} px out of "${box.textContent.slice(0, 80)}"`);
  for (const each of folded) each.open = false;
  return found;
}

export async function expectToFit(page: Page) {
  expect(await page.evaluate(findOverflow), new URL(page.url()).hash).toEqual([]);
}
