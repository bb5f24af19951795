// Runs the unit tests and the browser tests, and ends on one line that counts them all.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBrowser } from './find-browser.ts';

interface Counts {
  passed: number;
  failed: number;
  skipped: number;
}

const VITEST = 'node_modules/vitest/vitest.mjs';
const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

const succeeds = (program: string, args: string[], env = {}): boolean =>
  spawnSync(program, args, { stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;

function installBrowser(): boolean {
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (canUseApt && succeeds('apt-get', ['update', '-qq'])) {
    succeeds('apt-get', ['install', '-y', '-qq', 'chromium'], { DEBIAN_FRONTEND: 'noninteractive' });
  }
  return Boolean(findBrowser()) || succeeds(process.execPath, [PLAYWRIGHT, 'install', 'chromium']);
}

/** A runner that fails without a failed test, on a broken import say, still counts as a failure. */
function counted<Report>(passed: boolean, reportFile: string, count: (report: Report) => Counts): Counts {
  const counts = existsSync(reportFile)
    ? count(JSON.parse(readFileSync(reportFile, 'utf8')) as Report)
    : { passed: 0, failed: 1, skipped: 0 };
  return { ...counts, failed: Math.max(counts.failed, passed ? 0 : 1) };
}

function runUnitTests(reportFile: string): Counts {
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${reportFile}`];
  return counted(
    succeeds(process.execPath, [VITEST, 'run', ...reporters]),
    reportFile,
    (report: Record<string, number>) => ({
      passed: report.numPassedTests,
      failed: report.numFailedTests,
      skipped: report.numPendingTests,
    }),
  );
}

function runBrowserTests(reportFile: string): Counts {
  const passed = succeeds(process.execPath, [PLAYWRIGHT, 'test', '--reporter=list,json'], {
    PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile,
  });
  return counted(passed, reportFile, ({ stats }: { stats: Record<string, number> }) => ({
    passed: stats.expected,
    failed: stats.unexpected + stats.flaky,
    skipped: stats.skipped,
  }));
}

/** CI must not pass without them. */
function skipBrowserTests(): Counts {
  console.error('The browser tests did not run. Install Chromium, or set SIGHTGLASS_BROWSER to one.');
  return { passed: 0, failed: process.env.CI ? 1 : 0, skipped: 0 };
}

const hasBrowser = Boolean(findBrowser()) || installBrowser();
const folder = mkdtempSync(join(tmpdir(), 'sightglass-reports-'));
const runs = [
  runUnitTests(join(folder, 'unit.json')),
  hasBrowser ? runBrowserTests(join(folder, 'browser.json')) : skipBrowserTests(),
];
rmSync(folder, { recursive: true });

const total = (field: keyof Counts): number => runs.reduce((sum, counts) => sum + counts[field], 0);
if (total('skipped') > 0)
  console.log(
    `${total('skipped')} skipped: they need real plant data, a program that is absent, or SIGHTGLASS_THOROUGH=1.`,
  );
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
