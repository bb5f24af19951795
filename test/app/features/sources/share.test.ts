import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { FolderScanner } from '../../../../src-main/app/features/sources/folders/folder-scanner.ts';
import { LocalCopy } from '../../../../src-main/app/features/sources/folders/local-copy.ts';
import { askShare, NoAnswer } from '../../../../src-main/app/runtime/files/share-access.ts';
import { scratchFile, scratchFolder } from '../../../support/scratch.ts';

it('gives up on a hung folder, piles no calls on it, and serves the others meanwhile', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const hang = Promise.withResolvers();
  const call = vi.fn(() => hang.promise);
  for (let look = 0; look < 3; look++) {
    const answer = askShare('hung', call).catch((error) => error);
    expect(await askShare('well', async () => 'listed')).toBe('listed');
    await vi.runAllTimersAsync();
    expect(await answer).toBeInstanceOf(NoAnswer);
  }
  expect(call).toHaveBeenCalledTimes(1);
  const next = askShare('hung', async () => 'back');
  hang.resolve();
  expect(await next).toBe('back');
});

it('copies only what was added to a file, and all of one that was rewritten', async () => {
  const original = scratchFile('a'.repeat(1e6));
  const copy = new LocalCopy(original, join(scratchFolder(), 'copy'));
  const { signal } = new AbortController();
  expect(await copy.update(1e6, signal)).toBe('first');
  // A mark in the copy's middle survives only if the middle is not copied again.
  const marked = `${'a'.repeat(5e5)}!${'a'.repeat(5e5 - 1)}`;
  writeFileSync(copy.path, marked);
  appendFileSync(original, 'bc');
  expect(await copy.update(1e6 + 2, signal)).toBe('extended');
  expect(readFileSync(copy.path, 'utf8') === `${marked}bc`).toBe(true);
  writeFileSync(original, 'z'.repeat(2e6));
  expect(await copy.update(2e6, signal)).toBe('rewritten');
  expect(readFileSync(copy.path).equals(readFileSync(original))).toBe(true);
});

it('checks a bounded number of finished files at each look, and all of them in turn', async () => {
  const folder = scratchFolder();
  const names = new Set(Array.from({ length: 450 }, (_, i) => `${i}.csv`));
  for (const name of names) writeFileSync(join(folder, name), 'changed');
  const marks = new Map(
    [...names].map((name) => [name, { size: 1, modifiedAt: 0, isSettled: true, problem: null }]),
  );
  const scanner = new FolderScanner(folder);
  const found = new Set();
  for (let look = 0; look < 4; look++) {
    const due = await scanner.dueFiles(names, marks, 0);
    expect(due).toHaveLength(150);
    for (const { name } of due) found.add(name);
  }
  expect(found).toEqual(names);
});
