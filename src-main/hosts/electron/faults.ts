import type { App } from '../../app/app.ts';
import type { MainWindow } from './main-window.ts';
import type { Notify } from './notifications.ts';

const TITLE = 'Sightglass failed, through no fault of yours';
const MOST_TOLD = 20;

/** In place of Electron's own dialog, which would stop all monitoring until somebody closed it. */
export function reportFaults(app: App, window: MainWindow, notify: Notify): void {
  const told = new Set<string>();
  function tellOnce(title: string, body: string): void {
    if (told.has(body) || told.size >= MOST_TOLD) return;
    told.add(body);
    notify({ title, body });
  }
  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error: unknown) => {
      const failure = app.log.failure(event, error);
      if (failure.kind === 'cancelled') return;
      window.send({ type: 'failed', failure });
      tellOnce(TITLE, failure.message);
    });
  }
  app.onEvent((event) => {
    if (event.type === 'failed' && !window.current)
      tellOnce('Sightglass needs attention', event.failure.message);
  });
}
