import { join } from 'node:path';
import { app as electron, Menu, Tray } from 'electron';
import { installation } from '../../installation.ts';

/** Held here, since the icon goes when it is garbage collected. */
let tray: Tray | undefined;

export function setTray(isShown: boolean, openWindow: () => void): void {
  if (isShown) {
    tray ??= createTray(openWindow);
  } else {
    tray?.destroy();
    tray = undefined;
  }
}

function createTray(openWindow: () => void): Tray {
  const icon = new Tray(join(installation.renderer, 'tray.png'));
  icon.setToolTip('Sightglass');
  icon.setContextMenu(
    Menu.buildFromTemplate([
      { label: 'Open Sightglass', click: openWindow },
      { label: 'Quit and stop monitoring', click: () => electron.quit() },
    ]),
  );
  // On macOS a click opens the menu.
  if (process.platform !== 'darwin') icon.on('click', openWindow);
  return icon;
}
