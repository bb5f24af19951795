import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { canRun, jsonLines } from './json-fields.ts';
import { apiLines, commands, flagLines } from './offered.ts';
import { copyOf, RELEASES } from './releases.ts';

describe.each(RELEASES)('what %s offered', (release) => {
  const recorded = (list) =>
    readFileSync(join(import.meta.dirname, release, `${list}.txt`), 'utf8')
      .trimEnd()
      .split('\n');
  // A field that was null or an empty list may have gained a type since.
  const isKept = (line, lines) =>
    lines.some((now) => now.startsWith(line) && /^($|[ .[])/.test(now.slice(line.length)));

  it('keeps every argument, flag and choice, and demands no more', () => {
    const [then, now] = [recorded('flags'), flagLines()];
    expect(then.filter((line) => !now.includes(line))).toEqual([]);
    const known = commands().filter(({ name }) => then.includes(`${name} --json`));
    const demands = now.filter(
      (line) =>
        /required$|argument \d+(, repeated)?$/.test(line) &&
        known.some(({ name }) => line.startsWith(`${name} `)),
    );
    expect(demands.filter((line) => !then.includes(line))).toEqual([]);
  });

  it('keeps every JSON field, with its type', async () => {
    const now = await jsonLines(copyOf(release));
    expect(recorded('json-fields').filter((line) => canRun(line) && !isKept(line, now))).toEqual([]);
    const printJson = commands().filter(({ command }) =>
      command.options.some(({ long }) => long === '--json'),
    );
    expect(printJson.map(({ name }) => name).filter((name) => canRun(name) && !isKept(name, now))).toEqual(
      [],
    );
  });

  it('keeps every method, input field and route', () => {
    const now = apiLines();
    expect(recorded('api').filter((line) => !now.includes(line))).toEqual([]);
  });
});
