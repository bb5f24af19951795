/** Controls that are meant to be clicked in quick succession: zooming, stepping and sorting. */
const REPEATABLE = 'a, .square, th button, [role=columnheader] button';

const labelOf = (control: Element): string | null =>
  control.getAttribute('aria-label') ?? control.textContent;

/** A held Enter would open a dialog and confirm it, and a held Escape would close one that has more to say. */
function ignoreHeldKey(press: KeyboardEvent): void {
  if (!press.repeat || !(press.target instanceof Element)) return;
  const repeatsEnter =
    press.key === 'Enter' && press.target.matches('button, input') && !press.target.matches(REPEATABLE);
  if (!repeatsEnter && press.key !== 'Escape') return;
  press.preventDefault();
  press.stopPropagation();
}

/**
 * Makes a double click or a held key act once. A second click would repeat the work, or hit whatever the first has put under the
 * pointer, such as Cancel or the next row's button.
 */
export function ignoreRepeatedPresses(page: Document): void {
  let firstLabel: string | null = null;
  const check = (click: MouseEvent): void => {
    const control = click.target instanceof Element ? click.target.closest('button, a') : null;
    if (click.detail <= 1) firstLabel = control && labelOf(control);
    else if (control && !(control.matches(REPEATABLE) && labelOf(control) === firstLabel)) {
      click.preventDefault();
      click.stopPropagation();
    }
  };
  page.addEventListener('click', check, { capture: true });
  page.addEventListener('keydown', ignoreHeldKey, { capture: true });
}
