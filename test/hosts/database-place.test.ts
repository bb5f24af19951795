import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { realpath, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { afterEach, expect, it, vi } from 'vitest';
import { shareWarning } from '../../src-main/app/runtime/files/network-share.ts';
import { addressFile } from '../../src-main/hosts/browser/kept-address.ts';
import { warnAboutDatabase } from '../../src-main/hosts/cli/database-warnings.ts';
import { addCommand } from '../../src-main/hosts/cli/options.ts';
import { defaultDatabase } from '../../src-main/installation.ts';
import { openApp } from '../support/app.ts';
import { pretendPlatform } from '../support/platform.ts';
import { scratchFolder } from '../support/scratch.ts';

vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  return { ...fs, realpath: vi.fn(fs.realpath), statfs: vi.fn(fs.statfs) };
});
vi.mock('node:child_process', async (original) => ({ ...(await original()), execFile: vi.fn() }));
afterEach(() => vi.resetAllMocks().unstubAllEnvs());

it('makes a new database in the local folder on Windows, and still finds one in the roaming folder', () => {
  const [roaming, local] = [scratchFolder(), scratchFolder()];
  pretendPlatform('win32');
  vi.stubEnv('SIGHTGLASS_DB', '').stubEnv('APPDATA', roaming).stubEnv('LOCALAPPDATA', local);
  expect(defaultDatabase()).toBe(join(local, 'Sightglass', 'sightglass.db'));

  const old = join(roaming, 'Sightglass', 'sightglass.db');
  mkdirSync(dirname(old));
  writeFileSync(old, '');
  expect(defaultDatabase()).toBe(old);
  expect(dirname(addressFile(old))).toBe(join(local, 'Sightglass'));
});

it.each([
  ['win32', String.raw`\\files\home\plant.db`, true],
  ['win32', String.raw`\\?\UNC\files\home\plant.db`, true],
  ['win32', String.raw`\\?\C:\plant.db`, false],
  ['win32', String.raw`C:\plant.db`, false],
  ['darwin', '//ann@files/home', true],
  ['darwin', 'files:/home', true],
  ['darwin', '/dev/disk3s5', false],
])('on %s, tells whether %s is a share', async (platform, source, isShare) => {
  pretendPlatform(platform);
  realpath.mockResolvedValue(source);
  execFile.mockImplementation((...args) =>
    args.at(-1)(null, { stdout: `Filesystem 512-blocks Mounted on\n${source} 100 /Volumes/home\n` }),
  );
  expect((await shareWarning('plant.db')) !== null).toBe(isShare);
});

it('warns the screens and the command line of a share, before the database is made', async () => {
  pretendPlatform('linux');
  const { app, database } = openApp(join(scratchFolder(), 'new', 'plant.db'));
  expect((await app.call('help.about', {})).warning).toBeNull();
  statfs.mockResolvedValue({ type: 0xff534d42 });
  expect((await app.call('help.about', {})).warning).toContain(`${database} is on a network share`);

  const printed = vi.spyOn(console, 'error').mockReturnValue();
  const program = new Command();
  addCommand(program, 'import', '').action(() => undefined);
  warnAboutDatabase(program);
  for (const flags of [[], ['--json']])
    await program.parseAsync(['import', '--db', database, ...flags], { from: 'user' });
  expect(printed.mock.calls).toEqual([[expect.stringContaining('network share')]]);
});
