// Draws the logo as the picture from which electron-builder makes each system's icon.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.ts';

const PIXELS = 1024;
const MARGIN = 48;

const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage({ viewport: { width: PIXELS, height: PIXELS }, offline: true });
const logo = readFileSync('src-renderer/shell/logo.svg', 'utf8');
await page.setContent(`<body style="margin: ${MARGIN}px">${logo}</body>`);
await page.screenshot({ path: 'build/icon.png', omitBackground: true });
await browser.close();
