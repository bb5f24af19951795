import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openApp } from '../support/app.ts';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { plantCsv } from '../support/sensors.ts';

it('exports a range with both its ends, in the given zone, and refuses one that is no range', async () => {
  const { importText, database, app } = openApp();
  await importText(plantCsv(0, 20_000, { A: (row) => row }));
  const out = join(scratchFolder(), 'out.csv');
  const args = ['export', '--out', out, '--db', database];
  const range = ['--from', '2024-01-01 01:10', '--to', '2024-01-11T00:00Z', '--timezone', 'Europe/Berlin'];
  expect(sightglassJson(...args, ...range).samples).toBe(14_391);
  expect(readFileSync(out, 'utf8')).toBe(plantCsv(10, 14_401, { A: (row) => row }));

  expect(sightglass(...args, '--to', '14:00')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a time'),
  });
  const fileId = app.files.grant('write', out).id;
  await expect(app.call('tags.export', { fileId, from: 2, to: 1 })).rejects.toThrow('ends before it starts');
  await expect(app.call('tags.export', { fileId, to: 1 })).rejects.toThrow('No sample lies in that range');
});
