import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { cyclingLoop, openApp, wideCsv } from '../../../support/app.ts';
import { feed, lab, meter, openTank, readTable, tankByHand, tankCsv } from '../../../support/estimators.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { openDeployed, plantCsv, timeOf } from '../../../support/sensors.ts';

const FILE = 'sightglass-estimates.csv';
const [MINUTE, DAY] = [60_000, 86_400_000];

async function chooseFolder(app, folder = join(scratchFolder(), 'out')) {
  mkdirSync(folder, { recursive: true });
  await app.call('outputs.choose', { folderId: app.files.grant('read', folder).id });
  const rows = () => readTable(join(folder, FILE));
  return { folder, rows, rowsAt: (now) => app.runScheduled({ now }).then(rows) };
}

const folderEvents = (app) => app.call('events.list', { of: { source: 'output', id: 1 } });
const NO_NUMBER = { value: '', lower: '', upper: '', quality: 'bad', valid_until: '' };

it("gives a sensor's number only while it is current, and says how far to trust it", async () => {
  const { app, id, sensor, importText, close } = await openDeployed({ name: '=Top' });
  const { rows, rowsAt } = await chooseFolder(app);
  const { latest, staleAfterMs } = await sensor();
  const end = timeOf(599);
  expect(await rowsAt(end)).toEqual([
    {
      ...{ time: new Date(end).toISOString(), name: "'=Top", unit: '%', state: 'good', quality: 'good' },
      ...{ value: String(latest.value), lower: String(latest.lower), upper: String(latest.upper) },
      valid_until: new Date(end + staleAfterMs).toISOString(),
    },
  ]);
  expect(await rowsAt(end + staleAfterMs + 1)).toMatchObject([{ state: 'stale', ...NO_NUMBER }]);
  expect(await rowsAt(end - DAY)).toMatchObject([{ state: 'ahead-of-clock', ...NO_NUMBER }]);

  await importText(plantCsv(600, 610, { Flow: (row) => 15 + (row % 3) / 10, Heat: (row) => 50 + (row % 2) }));
  const [doubtful] = await rowsAt(timeOf(609));
  expect(doubtful).toMatchObject({ state: 'extrapolating', quality: 'uncertain' });
  expect(Number(doubtful.value)).toBeGreaterThan(50);

  await app.call('sensors.change', { id, isRunning: false });
  expect(await rowsAt(timeOf(609))).toMatchObject([{ state: 'paused', ...NO_NUMBER }]);
  await app.start();
  await close();
  expect(rows()).toMatchObject([{ state: 'stopped', ...NO_NUMBER }]);
});

it("gives an estimator's states and outputs as a filter worked by hand does, until it is turned off", async () => {
  const { app, importText, deploy } = openTank();
  await importText(tankCsv(0, 300, { Feed: feed, 'Meter [m]': meter, Lab: lab }));
  await deploy();
  const { rows, rowsAt } = await chooseFolder(app);
  const [level, metered, sampled] = await rowsAt(timeOf(299));
  const [before, last] = tankByHand(300).slice(-2);
  expect([level, metered, sampled]).toMatchObject([
    { name: 'Tank.level', unit: 'm', quality: 'good' },
    { name: 'Tank.meter.predicted', unit: 'm' },
    { name: 'Tank.lab.predicted', unit: 'm' },
  ]);
  expect(Number(level.upper)).toBeCloseTo(last.mean + 1.959964 * last.deviation, 6);
  expect(Number(metered.value)).toBeCloseTo(last.predicted, 6);
  const spread = Math.sqrt(0.81 * before.deviation ** 2 + 0.04 + 0.01);
  expect(Number(sampled.lower)).toBeCloseTo(last.predicted - 1.959964 * spread, 6);

  await app.call('outputs.stop', {});
  await app.runScheduled({ now: timeOf(299) });
  expect(rows().map(({ state, value }) => state + value)).toEqual(['stopped', 'stopped', 'stopped']);
});

it('writes the report once a week, also across a restart, and never imports its own files', async () => {
  const { app, importText, database, close } = openApp();
  await importText(wideCsv(600, cyclingLoop('FIC1')));
  const { folder } = await chooseFolder(app);
  await app.call('folders.add', { folderId: app.files.grant('read', folder).id });
  const wednesday = new Date(2026, 2, 4, 12).getTime();
  await app.runScheduled({ now: wednesday });
  await app.checkFolders();
  expect((await app.call('folders.list', {}))[0].fileCount).toBe(0);
  await close();

  const again = openApp(database).app;
  for (const days of [4, 20, 21]) await again.runScheduled({ now: wednesday + days * DAY });
  expect(readdirSync(folder)).toEqual([
    FILE,
    'sightglass-loops-2026-03-04.html',
    'sightglass-loops-2026-03-24.html',
  ]);
  expect(readFileSync(join(folder, 'sightglass-loops-2026-03-24.html'), 'utf8')).toContain('FIC1');
});

it('raises one event for a folder that is gone or hangs, stores data meanwhile, and recovers', async () => {
  const { app, importText } = openApp();
  const { folder } = await chooseFolder(app);
  let now = Date.now();
  const look = () => app.runScheduled({ now: (now += MINUTE) });
  rmSync(folder, { recursive: true });
  await look();
  await look();
  expect(await folderEvents(app)).toMatchObject([
    { endedAt: null, message: expect.stringContaining('does not exist') },
  ]);
  await expect(app.call('outputs.choose', { folderId: app.files.grant('read', folder).id })).rejects.toThrow(
    'cannot be written to',
  );
  mkdirSync(folder);

  if (process.platform !== 'win32') {
    // Opening a pipe that nobody reads hangs, as a dead share does.
    const pipe = join(folder, `.${FILE}.${process.pid}.partial`);
    execFileSync('mkfifo', [pipe]);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const hung = look();
    await importText('time,A\n0,1\n1,2\n');
    await vi.advanceTimersByTimeAsync(10_000);
    await hung;
    vi.useRealTimers();
    const told = await folderEvents(app);
    await readFile(pipe);
    rmSync(pipe);
    expect(told.map(({ message }) => message)).toEqual([expect.stringContaining('does not answer')]);
  }
  await look();
  expect(await folderEvents(app)).toMatchObject([{ endedAt: now }]);
  expect(readdirSync(folder)).toEqual([FILE]);
  // A reader that has the file open goes on seeing a whole one.
  const { ino } = statSync(join(folder, FILE));
  await look();
  expect(statSync(join(folder, FILE)).ino).not.toBe(ino);
});

it('writes to no folder that only a restored backup names', async () => {
  const { app } = openApp();
  const { folder } = await chooseFolder(app);
  await app.call('backups.schedule', { folderId: app.files.grant('read', folder).id, everyDays: 1, keep: 1 });
  const backup = join(scratchFolder(), 'copy.db');
  await app.call('database.backUp', { fileId: app.files.grant('write', backup).id });
  await app.call('database.restore', { fileId: app.files.grant('read', backup).id });
  expect((await app.call('outputs.status', {})).folder.isOnHold).toBe(false);
  rmSync(join(folder, FILE));

  const other = openApp().app;
  for (const access of ['follow', 'read']) {
    await other.call('database.restore', { fileId: other.files.grant(access, backup).id });
    await other.call('backups.schedule', { everyDays: 2, keep: 2 });
    await other.runScheduled();
    expect(await folderEvents(other)).toHaveLength(1);
  }
  await other.call('outputs.stop', {});
  expect(readdirSync(folder)).toEqual([]);
  await chooseFolder(other, folder);
  expect(existsSync(join(folder, FILE))).toBe(true);
  expect((await other.call('outputs.status', {})).folder.problem).toBeNull();
});
