import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, copyFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Historian } from '../../src-main/historian/historian.ts';
import { wideCsv } from '../support/app.ts';
import { LAUNCHER, sightglass, sightglassJson } from '../support/cli.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { isThorough } from '../support/thorough.ts';

const KILLS = isThorough ? 20 : 5;

/** Values that cannot be packed, so that a small file fills a disk, and the log grows well before the commit. */
const plantCsv = (rows, salt) =>
  wideCsv(
    rows,
    Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`T${i}`, (t) => `${(t + i + salt) % 10}e-9`])),
  );

function databaseWithData() {
  const db = join(scratchFolder(), 'plant.db');
  sightglassJson('import', scratchFile(plantCsv(500, 0)), '--db', db);
  return db;
}

/** All that is stored, the overwritten samples too, after a full check of the file. */
function digestOf(db) {
  const historian = Historian.openForWriting(db);
  try {
    historian.verify(() => undefined);
    const hash = createHash('sha1').update(JSON.stringify(historian.tags.list()));
    for (const { name } of historian.tags.list()) {
      for (const { times, values } of historian.samples.scanWithOverwritten(historian.tags.get(name).id))
        hash.update(times).update(values);
    }
    return `${historian.imports.list().map(({ samples }) => samples)} ${hash.digest('hex')}`;
  } finally {
    historian.close();
  }
}

const sizeOf = (file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** The command line, started by another program that limits it. */
const sightglassUnder = ([program, ...limits], ...args) =>
  spawnSync(program, [...limits, process.execPath, LAUNCHER, ...args], { encoding: 'utf8' });

function expectRefusal({ status, stderr }, message) {
  expect(stderr).toMatch(message);
  expect([status, stderr.trim().split('\n').length]).toEqual([2, 1]);
}

it(`has each import wholly there or wholly absent after ${KILLS} kills in mid-import`, async () => {
  const base = databaseWithData();
  const file = scratchFile(plantCsv(60_000, 1));
  const folder = scratchFolder();
  let copies = 0;
  const copyOfBase = () => {
    const db = join(folder, `${copies++}.db`);
    copyFileSync(base, db);
    return db;
  };
  const finished = copyOfBase();
  sightglassJson('import', file, '--db', finished);
  const [absent, whole] = [digestOf(base), digestOf(finished)];
  const growth = sizeOf(finished) - sizeOf(base);

  // The points are counted in bytes written, not in time, so that they lie inside the import on any machine.
  async function killAt(share) {
    const db = copyOfBase();
    const child = spawn(process.execPath, [LAUNCHER, 'import', file, '--db', db], { stdio: 'ignore' });
    const exited = once(child, 'exit');
    const written = () => sizeOf(`${db}-wal`) + sizeOf(db) - sizeOf(base);
    while (child.exitCode === null && child.signalCode === null && written() <= share * growth)
      await sleep(1);
    child.kill('SIGKILL');
    const [, signal] = await exited;
    const hadWritten = written() > 0;
    const digest = digestOf(db);
    expect([absent, whole]).toContain(digest);
    return { db, wasKilled: signal === 'SIGKILL' && hadWritten, isWhole: digest === whole };
  }

  const cutShort = [];
  for (const permille of fc.sample(fc.noBias(fc.nat(900)), { seed: 9, numRuns: 60 })) {
    const { db, wasKilled, isWhole } = await killAt(permille / 1000);
    if (wasKilled && !isWhole && cutShort.push(db) === KILLS) break;
  }
  expect(cutShort).toHaveLength(KILLS);

  // Past the commit, while the log is being folded into the file.
  expect((await killAt(1.2)).isWhole).toBe(true);
  sightglassJson('import', file, '--db', cutShort[0]);
  expect(digestOf(cutShort[0])).toBe(whole);
}, 300_000);

const canMount =
  spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', import.meta.dirname]).status === 0;

it.skipIf(!canMount)('says that the disk is full, and loses nothing', () => {
  const db = databaseWithData();
  const before = digestOf(db);
  const disk = scratchFolder();
  // The 2 MB disk exists only for the child, so the database is copied onto it and back.
  const script = `home=$1 disk=$2; shift 2; mount -t tmpfs -o size=2m tmpfs "$disk" && cp "$home"/* "$disk" &&
    { "$@"; status=$?; cp "$disk"/* "$home"; exit $status; }`;
  const onSmallDisk = (...args) =>
    sightglassUnder(['unshare', '-rm', 'sh', '-c', script, 'sh', dirname(db), disk], ...args);
  const large = scratchFile(plantCsv(10_000, 1));
  const largeDb = join(scratchFolder(), 'large.db');
  sightglassJson('import', large, '--db', largeDb);

  expectRefusal(onSmallDisk('import', large, '--db', join(disk, 'plant.db')), /disk .* is full/);
  expectRefusal(onSmallDisk('restore', largeDb, '--db', join(disk, 'plant.db')), /disk .* is full/);
  expectRefusal(onSmallDisk('backup', '--out', join(disk, 'plant.db'), '--db', largeDb), /the disk is full/);
  expect(digestOf(db)).toBe(before);
  expect(readdirSync(dirname(db))).toEqual(['plant.db', 'plant.db.log']);
});

it.skipIf(process.platform === 'win32')(
  'says that the disk refused a write past a size limit, and loses nothing',
  () => {
    const db = databaseWithData();
    const before = digestOf(db);
    const limited = ['sh', '-c', 'ulimit -f 2000; exec "$@"', 'sh'];
    expectRefusal(
      sightglassUnder(limited, 'import', scratchFile(plantCsv(10_000, 1)), '--db', db),
      /may be full/,
    );
    expect(digestOf(db)).toBe(before);
  },
);

/** Root ignores permissions, unless it gives that right up. */
const asPlainUser = (...args) =>
  process.getuid?.() === 0
    ? sightglassUnder(['setpriv', '--bounding-set=-dac_override', '--inh-caps=-all'], ...args)
    : sightglass(...args);

it('says that the file is read-only, still reads it, and writes once it is mended', () => {
  const db = databaseWithData();
  const before = digestOf(db);
  const [file, backup] = [scratchFile('time,New\n0,1\n'), join(scratchFolder(), 'backup.db')];
  chmodSync(db, 0o444);
  expect(asPlainUser('backup', '--out', backup, '--db', db).status).toBe(0);
  for (const command of [
    ['import', file],
    ['undo', '1'],
    ['restore', backup],
  ])
    expectRefusal(asPlainUser(...command, '--db', db), /is read-only/);
  expect(digestOf(backup)).toBe(before);
  for (const name of readdirSync(dirname(db))) chmodSync(join(dirname(db), name), 0o644);
  expect(digestOf(db)).toBe(before);
  expect(asPlainUser('import', file, '--db', db).status).toBe(0);
});

it('says that another program is writing, reads meanwhile, and loses neither side', () => {
  const db = databaseWithData();
  const file = scratchFile('time,Ours\n0,1\n');
  const other = new Sqlite(db).exec("BEGIN IMMEDIATE; UPDATE tags SET name = 'Theirs' WHERE name = 'T0'");
  expectRefusal(sightglass('import', file, '--db', db), /Another program is writing/);
  expect(sightglassJson('tags', '--db', db).tags.T0.count).toBe(500);
  other.exec('COMMIT').close();
  sightglassJson('import', file, '--db', db);
  expect(sightglassJson('tags', '--db', db).tags).toMatchObject({
    Theirs: { count: 500 },
    Ours: { count: 1 },
  });
});
