import { chmodSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { addressFile, keepAddress, keptAddress } from '../../src-main/hosts/browser/kept-address.ts';
import { sightglass } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const token = 'a-_1'.repeat(8);
const address = `http://127.0.0.1:4000/?token=${token}`;

it.skipIf(process.platform === 'win32')('keeps the token private, and drops one that was not', () => {
  const database = join(scratchFolder(), 'plant.db');
  const file = addressFile(database);
  expect(keepAddress(database, address)).toBe(true);
  expect(keptAddress(database)).toEqual({ address, port: 4000, token });

  chmodSync(file, 0o644);
  expect(keptAddress(database)).toBeUndefined();
  keepAddress(database, address);
  expect(statSync(file).mode & 0o777).toBe(0o600);

  writeFileSync(file, address.slice(0, -30));
  expect(keptAddress(database)).toBeUndefined();
});

it('says so when no address can be kept or shown', () => {
  const database = join(scratchFolder(), 'plant.db');
  mkdirSync(addressFile(database));
  expect(keepAddress(database, address)).toBe(false);
  expect(sightglass('serve', '--show-address', '--db', database)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No address is kept'),
  });
});
