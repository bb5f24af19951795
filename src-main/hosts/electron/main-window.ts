import type { BrowserWindow } from 'electron';
import type { AppEvent } from '../../../src-shared/api/bridge.ts';
import { CHANNELS } from '../../../src-shared/api/channels.ts';
import type { Log } from '../../app/runtime/log/log.ts';
import { recoverFromPageCrashes } from './page-crashes.ts';
import { openWindow } from './window.ts';

/** The one window. Closing destroys it, so the tray costs no page's memory or queries. */
export class MainWindow {
  readonly #log: Log;
  #window: BrowserWindow | undefined;

  constructor(log: Log) {
    this.#log = log;
  }

  get current(): BrowserWindow | undefined {
    return this.#window?.isDestroyed() ? undefined : this.#window;
  }

  open(): void {
    const window = this.current;
    if (window) {
      if (window.isMinimized()) window.restore();
      window.focus();
    } else {
      this.#window = openWindow();
      recoverFromPageCrashes(this.#log, this.#window);
    }
  }

  send(event: AppEvent): void {
    const page = this.current?.webContents;
    if (page && !page.isDestroyed() && !page.isCrashed()) page.send(CHANNELS.event, event);
  }
}
