import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readPath } from '../support/reading.ts';

const folder = join(import.meta.dirname, '../fixtures/exports');
const cases = readdirSync(folder).filter((name) => /\.(csv|txt)$/.test(name));

it.each(cases)('%s', (name) => {
  const expected = JSON.parse(readFileSync(join(folder, name.replace(/\.\w+$/, '.expected.json')), 'utf8'));
  const read = () => readPath(join(folder, name), expected.options);
  if (expected.tags) expect(read().samples).toEqual(expected.tags);
  // The file's name is in the message too, and must not be what satisfies the case.
  else for (const word of expected.error_mentions) expect(read).toThrow(new RegExp(`: .*${word}`, 'i'));
});
