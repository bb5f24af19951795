// Draws the logo as the picture from which electron-builder makes each system's icon, and as the tray's.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.ts';

const PICTURES = [
  { path: 'build/icon.png', pixels: 1024, margin: 48 },
  { path: 'src-renderer/public/tray.png', pixels: 16, margin: 0 },
  { path: 'src-renderer/public/tray@2x.png', pixels: 32, margin: 0 },
];

const browser = await chromium.launch({ executablePath: findBrowser() });
const logo = readFileSync('src-renderer/shell/logo.svg', 'utf8');
for (const { path, pixels, margin } of PICTURES) {
  const page = await browser.newPage({ viewport: { width: pixels, height: pixels }, offline: true });
  await page.setContent(`<body style="margin: ${margin}px">${logo}</body>`);
  await page.screenshot({ path, omitBackground: true });
}
await browser.close();
