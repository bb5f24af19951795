import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { importFile } from '../../../../src-main/app/features/sources/import-file.write.ts';
import { CancelledError } from '../../../../src-shared/api/errors.ts';
import { openApp, wideCsv } from '../../../support/app.ts';
import { scratchHistorian, storedSamples } from '../../../support/historian.ts';
import { scratchFile } from '../../../support/scratch.ts';

// Only in this thread: the app's writer has the real one.
const thread = vi.hoisted(() => ({ asksUntilHashed: 0 }));
vi.mock('../../../../src-main/app/features/sources/with-read-ahead.ts', () => ({
  async withReadAhead(file, work) {
    const hash = (_, prefix) => {
      const digest = createHash('sha256').update(prefix).update(readFileSync(file.path)).digest('hex');
      let asks = 0;
      return () => (asks++ < thread.asksUntilHashed ? undefined : digest);
    };
    return work({ ...file, ahead: { hash, scan: () => undefined } });
  },
}));

describe.each([
  ['at once', 0],
  ['when some samples have been stored', 2],
  ['never', Infinity],
])('with a hash that comes %s', (_, asksUntilHashed) => {
  const CSV = wideCsv(
    20_000,
    Object.fromEntries([...'ABCDEFGHIJKLMNOPQRSTUVWXY'].map((name) => [name, (t) => t])),
  );

  function importing() {
    thread.asksUntilHashed = asksUntilHashed;
    const historian = scratchHistorian();
    const context = {
      report: () => undefined,
      open: () => historian,
      write: (work) => historian.write(work),
    };
    const store = (text) =>
      importFile({ file: { path: scratchFile(text), name: 'plant.csv' }, options: {} }, context);
    return { historian, store };
  }

  it('a second import of a file changes nothing', async () => {
    const { historian, store } = importing();
    expect((await store(CSV)).result).toMatchObject({ samples: 500_000, alreadyImported: false });
    await store('time (s),A\n0,-1\n');
    const before = historian.imports.list();
    expect(await store(CSV)).toMatchObject({
      result: { samples: 500_000, alreadyImported: true },
      changes: [],
    });
    expect(historian.imports.list()).toEqual(before);
    expect(storedSamples(historian, 'A')[0]).toEqual([0, -1]);
  });

  it('a stored file is known, even if it could not be stored now', async () => {
    const { historian, store } = importing();
    const text = 'time (s),A,B\n0,1,2\n';
    await store(text);
    const { tags } = historian;
    vi.spyOn(tags, 'findByAnyName').mockReturnValue(tags.get('A'));
    expect((await store(text)).result.alreadyImported).toBe(true);
    await expect(store(`${text}1,2,3\n`)).rejects.toThrow('two names of one renamed tag');
  });
});

it('stores nothing of a large file that is cancelled, and all of it the next time', async () => {
  const { app, importPath } = openApp();
  const padded = [...'ABCDEFGHIJ'].map((name) => [name, (t) => String(t).padEnd(115)]);
  const path = scratchFile(wideCsv(60_000, Object.fromEntries(padded)));
  const controller = new AbortController();
  const onProgress = () => controller.abort();
  await expect(importPath(path, { signal: controller.signal, onProgress })).rejects.toThrow(CancelledError);
  expect(await app.call('tags.list', {})).toEqual([]);
  expect(await importPath(path)).toMatchObject({ samples: 600_000, warnings: [] });
  expect(await importPath(path)).toMatchObject({ alreadyImported: true });
});
