let hasLostScreen = false;
// A browser may never ask again for a module that once failed to load.
window.addEventListener('vite:preloadError', () => (hasLostScreen = true));

/** Its name holds a hash of the build. */
const entryScript = (page: Document): string | null | undefined =>
  page.querySelector('script[type=module]')?.getAttribute('src');

async function wasUpgraded(): Promise<boolean> {
  const response = await fetch('/');
  const served = entryScript(new DOMParser().parseFromString(await response.text(), 'text/html'));
  return response.ok && served !== entryScript(document);
}

/** For when the host is back. A reload loses what was being typed, so only a page that cannot go on gets one. */
export async function reloadIfStale(): Promise<void> {
  if (hasLostScreen || (await wasUpgraded().catch(() => false))) location.reload();
}
