import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { assembleRoutines } from '../../../scripts/simd/assemble.ts';
import { ROUTINES_BINARY } from '../../../src-main/engines/simd/routines-binary.ts';
import { Workspace } from '../../../src-main/engines/simd/workspace.ts';

const bufferOf = (bytes: number) => Workspace.use(bytes, (workspace) => workspace.doubles(1).buffer);

it('has the binary of the current routines.wat; if not, run "npm run simd"', async () => {
  expect([...ROUTINES_BINARY]).toEqual([...(await assembleRoutines())]);
});

it('uses one memory again and again, even after a failure', () => {
  const first = bufferOf(1000);
  expect(() => Workspace.use(8, (workspace) => workspace.doubles(1e9))).toThrow(RangeError);
  expect(bufferOf(1000)).toBe(first);
});

it('keeps the arrays of an outer use during an inner one', () => {
  Workspace.use(16, (outer) => {
    const kept = outer.doubles(2).fill(7);
    Workspace.use(8e6, (inner) => inner.doubles(1e6).fill(1));
    expect([...kept]).toEqual([7, 7]);
  });
});

it('detaches no buffer to make room', () => {
  const small = bufferOf(8);
  expect(bufferOf(small.byteLength).byteLength).toBeGreaterThan(small.byteLength);
  expect(small.detached).toBe(false);
});

it('lets its memory go once the task has ended', async () => {
  setFlagsFromString('--expose-gc');
  const buffer = new WeakRef(bufferOf(1e8));
  await setImmediate();
  runInNewContext('gc()');
  expect(buffer.deref()).toBeUndefined();
});

it('refuses more than its addresses reach', () => {
  expect(() => bufferOf(2 ** 32)).toThrow('more than 4 GB');
});
