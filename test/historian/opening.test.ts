import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { Historian } from '../../src-main/historian/historian.ts';
import { readMigrations } from '../../src-main/historian/migrations.ts';
import { installation } from '../../src-main/installation.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const migrations = readMigrations(installation.migrations);
const newPath = () => join(scratchFolder(), 'plant.db');

function expectRefusedUntouched(file, message) {
  const before = readFileSync(file);
  expect(() => Historian.openForWriting(file)).toThrow(message);
  expect(readFileSync(file).equals(before)).toBe(true);
}

it('applies the migrations that a database lacks, and keeps its data', () => {
  const file = newPath();
  const old = Historian.openForWriting(file, migrations.slice(0, 1));
  old.write(({ tags }) => tags.create('A'));
  old.close();
  const current = Historian.openForWriting(file);
  expect(current.read(({ tags, loops }) => [tags.get('A').id, loops.list()])).toEqual([1, []]);
  current.close();
});

it('takes back a migration that fails halfway', () => {
  const file = newPath();
  Historian.openForWriting(file).close();
  expect(() => Historian.openForWriting(file, [...migrations, 'DROP TABLE imports; nonsense'])).toThrow(
    /syntax/,
  );
  const reopened = Historian.openForWriting(file);
  expect(reopened.read(({ imports }) => imports.list())).toEqual([]);
  reopened.close();
});

it('refuses a database from a newer version', () => {
  const file = newPath();
  Historian.openForWriting(file, [...migrations, 'CREATE TABLE future (x)']).close();
  expectRefusedUntouched(file, /newer version/);
});

it("refuses another program's database", () => {
  const file = newPath();
  new Sqlite(file).exec('CREATE TABLE recipes (x)').close();
  expectRefusedUntouched(file, /another program/);
});

it('refuses a file that is no database', () => {
  expectRefusedUntouched(scratchFile('time,A\n0,1\n'.repeat(100)), /not a Sightglass database/);
});
