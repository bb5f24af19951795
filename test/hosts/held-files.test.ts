import { readdirSync, readFileSync, renameSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { backUp } from '../../src-main/historian/backup/back-up.ts';
import { replaceDatabase } from '../../src-main/historian/backup/replace-database.ts';
import { Historian } from '../../src-main/historian/historian.ts';
import { writeTextFile } from '../../src-main/import/write-file.ts';
import { renameFile } from '../../src-main/rename-file.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

beforeEach(() => {
  renameSync.mockReset();
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
});

const refusing = (code) => () => {
  throw Object.assign(new Error(code), { code, syscall: 'rename' });
};
const hold = () =>
  ['EPERM', 'EBUSY', 'EACCES'].forEach((code) => renameSync.mockImplementationOnce(refusing(code)));

it('writes, backs up and restores although a scanner holds each new file for a while', async () => {
  const folder = scratchFolder();
  const [csv, database, backup] = ['a.csv', 'plant.db', 'backup.db'].map((name) => join(folder, name));
  hold();
  writeTextFile({ path: csv, name: 'a.csv' }, ['new']);
  expect(readFileSync(csv, 'utf8')).toBe('new');

  Historian.openForWriting(database).close();
  hold();
  await backUp(database, { path: backup, name: 'backup.db' }, () => undefined);
  hold();
  expect(await replaceDatabase(database, backup, () => undefined)).toContain('before-restore');
});

it('gives up on a file that stays open, and leaves it as it was', () => {
  const path = scratchFile('old', 'a.csv');
  renameSync.mockImplementation(refusing('EBUSY'));
  expect(() => writeTextFile({ path, name: 'a.csv' }, ['new'])).toThrow('open in another program');
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(dirname(path))).toEqual(['a.csv']);
});

it('waits longer for a large file, and not at all for another failure', () => {
  function attempts(code, bytes) {
    const path = scratchFile('');
    truncateSync(path, bytes);
    renameSync.mockReset().mockImplementation(refusing(code));
    expect(() => renameFile(path, `${path}.new`)).toThrow(code);
    return renameSync.mock.calls.length;
  }
  expect(attempts('EPERM', 100e6)).toBeGreaterThan(3 * attempts('EPERM', 0));
  expect(attempts('ENOSPC', 0)).toBe(1);
});
