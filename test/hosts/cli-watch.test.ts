import { realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

it('adds, checks, lists and removes a watched folder', () => {
  const folder = realpathSync(scratchFolder());
  const db = ['--db', join(scratchFolder(), 'plant.db')];
  writeFileSync(join(folder, 'a.csv'), 'time,A\n03/04/2024 10:00,1\n03/04/2024 10:01,2\n');
  sightglassJson('watch', 'add', folder, '--timezone', 'UTC', ...db);
  expect(sightglass('watch', 'check', ...db).stdout).toMatch(/1 failed\n.*--date-order/);
  expect(sightglassJson('watch', 'add', folder, '--date-order', 'dmy', ...db).folder.options).toEqual({
    timezone: 'UTC',
    dateOrder: 'dmy',
  });
  expect(sightglassJson('watch', 'check', ...db).folders).toMatchObject([
    { path: folder, files: [{ name: 'a.csv', samples: 2, latest: '2024-04-03T10:01:00.000Z' }] },
  ]);
  expect(sightglassJson('watch', 'retry', join(folder, 'a.csv'), ...db)).toEqual({ file: 'a.csv' });

  const [backup, moved] = ['backup.db', 'moved.db'].map((name) => join(scratchFolder(), name));
  sightglassJson('backup', '--out', backup, ...db);
  sightglassJson('restore', backup, '--db', moved);
  expect(sightglassJson('watch', 'list', '--db', moved).folders).toMatchObject([
    { path: folder, isOnHold: false },
  ]);

  rmSync(folder, { recursive: true });
  sightglassJson('watch', 'remove', folder, ...db);
  expect(sightglassJson('watch', 'list', ...db)).toEqual({ folders: [] });
  for (const command of [
    ['watch', 'add'],
    ['watch', 'remove'],
    ['serve', '--watch'],
    ['serve', '--allow-folder'],
  ])
    expect(sightglass(...command, folder, ...db)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(folder),
    });
});
