import { protocol } from 'electron';
import { rendererFile } from '../renderer-files.ts';

const SCHEME = 'sightglass';

/** A scheme of our own, since a `file:` page may read any file. */
export const PAGE_URL = `${SCHEME}://app/`;

/** Must run before Electron is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await rendererFile(new URL(url).pathname) : null;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
