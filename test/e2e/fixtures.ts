import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { startServer } from './server.ts';

interface App {
  /** A scratch folder that the app may watch. */
  folder: string;
  /** Gives the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
  /** Starts it again on the same port, and leaves the page alone. */
  resume(): Promise<void>;
  restart(): Promise<void>;
}

/** Each test begins on the list of loops in its own app, with an empty database. A page error fails it. */
export const test = base.extend<{ app: App }>({
  app: [
    async ({ page }, use) => {
      const folder = await realpath(await mkdtemp(join(tmpdir(), 'sightglass-e2e-')));
      const database = join(folder, 'plant.db');
      const errors: string[] = [];
      page.on('pageerror', (error) => errors.push(error.message));
      page.on('console', (message) => {
        // Failed requests are logged too, and some tests stop the server on purpose.
        if (message.type() === 'error' && !message.text().includes('net::ERR_')) errors.push(message.text());
      });
      let server = await startServer(database, '--allow-folder', folder);
      try {
        await page.goto(`${server.address}#/loops`);
        await use({
          folder,
          stop: (signal) => server.stop(signal),
          async resume() {
            server = await startServer(database, '--port', new URL(server.address).port);
          },
          async restart() {
            await page.goto('about:blank');
            await server.stop();
            server = await startServer(database, '--allow-folder', folder);
            await page.goto(`${server.address}#/loops`);
          },
        });
        // Before the server stops, which fails a screen that is still loading.
        expect(errors).toEqual([]);
      } finally {
        await server.stop();
        await rm(folder, { recursive: true, force: true, maxRetries: 3 });
      }
    },
    { auto: true },
  ],
});

export { expect };
