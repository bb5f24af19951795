import { dialog, type BrowserWindow } from 'electron';
import type { Log } from '../../app/runtime/log/log.ts';

const RELOAD_AFTER_MS = 1000;
/** A page that crashes more often than this would only crash again. */
const RELOADS = { most: 3, withinMs: 10 * 60_000 };

export function recoverFromPageCrashes(log: Log, window: BrowserWindow): void {
  const { webContents } = window;
  let crashTimes: number[] = [];
  function tell(detail: string): void {
    // On macOS, a dialog that has no visible window holds up the process.
    window.show();
    void dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window failed, through no fault of yours',
      detail,
    });
  }
  webContents.on('preload-error', (_event, _path, error) => tell(log.failure('preload', error).message));
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const message = log.fault('page', `The window stopped (${reason}). Monitoring goes on.`);
    const now = performance.now();
    crashTimes = [...crashTimes.filter((time) => now - time < RELOADS.withinMs), now];
    if (crashTimes.length > RELOADS.most) tell(`Choose View > Reload. ${message}`);
    // Not at once, while Chromium is still clearing away the old page.
    else setTimeout(() => window.isDestroyed() || webContents.reload(), RELOAD_AFTER_MS);
  });
}
