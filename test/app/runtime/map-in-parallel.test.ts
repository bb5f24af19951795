import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { mapInParallel, workInTurns } from '../../../src-main/app/runtime/workers/map-in-parallel.ts';

const items = Array.from({ length: 200 }, (_, i) => i);
const lanes = (job = {}) => ({ lanes: 3, job, activity: 'Counting' });

test('what a turn leaves undone is offered again, and each item is done once', async () => {
  const [done, messages] = [[], []];
  await workInTurns(
    items,
    lanes({ onProgress: ({ message }) => messages.push(message) }),
    async (offered) => {
      await setImmediate();
      const taken = offered.slice(0, 1 + (offered[0] % 5));
      done.push(...taken);
      return taken.length;
    },
  );
  expect(done.toSorted((a, b) => a - b)).toEqual(items);
  expect(messages.length).toBeLessThan(items.length / 2);
  expect(messages.at(-1)).toBe('Counting: 200 of 200');
});

test('results keep their order, and a failure stops the rest', async () => {
  expect(await mapInParallel(items, lanes(), async (item) => 2 * item)).toEqual(
    items.map((item) => 2 * item),
  );
  const started = [];
  const failing = mapInParallel(items, lanes(), async (item) => {
    started.push(item);
    await setImmediate();
    if (item === 10) throw new Error('ten');
  });
  await expect(failing).rejects.toThrow('ten');
  expect(started.length).toBeLessThan(15);
});
