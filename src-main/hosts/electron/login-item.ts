import { app as electron } from 'electron';
import { isInside } from '../../app/runtime/files/is-inside.ts';
import { LOGIN_FLAG } from './desktop/launch-options.ts';
import { hasAutostart, setAutostart } from './desktop/xdg-autostart.ts';

/** An AppImage and the portable program run from a temporary folder, and name their own file in these. */
function program(): string {
  const { APPIMAGE, APPDIR, PORTABLE_EXECUTABLE_FILE } = process.env;
  // A terminal inside another AppImage passes that one's on.
  if (APPIMAGE && APPDIR && isInside(APPDIR, process.execPath)) return APPIMAGE;
  return PORTABLE_EXECUTABLE_FILE || process.execPath;
}

/** macOS ignores both. */
const command = (): { path: string; args: string[] } => ({ path: program(), args: [LOGIN_FLAG] });

/** Asked of the system, where the user can also switch it off. */
export function startsAtLogin(): boolean {
  if (process.platform === 'linux') return hasAutostart(program());
  const { openAtLogin, executableWillLaunchAtLogin } = electron.getLoginItemSettings(command());
  return openAtLogin && (process.platform !== 'win32' || executableWillLaunchAtLogin);
}

export function setStartAtLogin(openAtLogin: boolean): void {
  if (process.platform === 'linux') setAutostart(program(), openAtLogin);
  else electron.setLoginItemSettings({ openAtLogin, ...command() });
}

/** macOS passes no flag, and tells only once Electron is ready. */
export async function wasOpenedByMacLogin(): Promise<boolean> {
  if (process.platform !== 'darwin') return false;
  await electron.whenReady();
  return electron.getLoginItemSettings().wasOpenedAtLogin;
}
