// Electron's own `windowStatePersistence` is marked experimental, and cannot be tested without its binary.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app as electron, screen, type BrowserWindow, type Rectangle } from 'electron';
import { z } from 'zod';

const FIRST_SIZE = { width: 1366, height: 768 };

const windowState = z.object({
  bounds: z.object({ x: z.int32(), y: z.int32(), width: z.int32().min(1), height: z.int32().min(1) }),
  isMaximized: z.boolean(),
});
type WindowState = z.infer<typeof windowState>;

const stateFile = (): string => join(electron.getPath('userData'), 'window.json');

function savedState(): WindowState | undefined {
  try {
    return windowState.parse(JSON.parse(readFileSync(stateFile(), 'utf8')));
  } catch {
    return undefined;
  }
}

/** Without a place, it is centred. */
function fitted(wanted: Partial<Rectangle> & typeof FIRST_SIZE, area: Rectangle): Rectangle {
  const [width, height] = [Math.min(wanted.width, area.width), Math.min(wanted.height, area.height)];
  const place = (at: number | undefined, start: number, room: number): number =>
    at === undefined ? start + Math.floor(room / 2) : Math.min(Math.max(at, start), start + room);
  return {
    x: place(wanted.x, area.x, area.width - width),
    y: place(wanted.y, area.y, area.height - height),
    width,
    height,
  };
}

/** As the window was left, but wholly on a monitor that is there now. */
export function openingState(): WindowState {
  const saved = savedState();
  const { workArea } = saved ? screen.getDisplayMatching(saved.bounds) : screen.getPrimaryDisplay();
  return { bounds: fitted(saved?.bounds ?? FIRST_SIZE, workArea), isMaximized: saved?.isMaximized ?? false };
}

export function rememberState(window: BrowserWindow): void {
  const save = (): void => {
    const state: WindowState = { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
    try {
      writeFileSync(stateFile(), JSON.stringify(state));
    } catch {
      // No reason to keep the window from closing.
    }
  };
  window.on('close', save);
  // Windows closes no window when the user logs off.
  window.on('session-end', save);
}
