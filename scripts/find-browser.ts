import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMANDS = [
  // The same engine without the browser's own window, so a page opens sooner.
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
  'msedge',
];
const WINDOWS_PROGRAMS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const MACOS_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];

/** A browser of the Chromium family that Playwright can drive. */
export function findBrowser(): string | undefined {
  const { SIGHTGLASS_BROWSER, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (SIGHTGLASS_BROWSER) return SIGHTGLASS_BROWSER;

  const extension = process.platform === 'win32' ? '.exe' : '';
  const folders = PATH.split(delimiter).filter(Boolean);
  const programFolders = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA];
  return [
    chromium.executablePath(),
    ...COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command + extension))),
    ...WINDOWS_PROGRAMS.flatMap((program) =>
      programFolders.flatMap((folder) => (folder ? join(folder, program) : [])),
    ),
    ...MACOS_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
  ].find((path) => existsSync(path));
}
