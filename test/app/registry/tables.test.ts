import { expect, it } from 'vitest';
import { FEATURES } from '../../../src-main/app/registry/features.ts';
import { findHandler, joinTables, loadTasks } from '../../../src-main/app/registry/tables.ts';
import { inputs } from '../../../src-shared/api/inputs.ts';

it('refuses a name that two features use', () => {
  expect(joinTables([{ a: 1 }, { b: 2 }])).toEqual({ a: 1, b: 2 });
  expect(() => joinTables([{ a: 1 }, { a: 2 }])).toThrow('Two features use the name "a".');
});

it('has a handler for each method, and a function for each task', async () => {
  const served = joinTables(await Promise.all(FEATURES.map(async ([load]) => (await load()).handlers)));
  expect(Object.keys(inputs)).toEqual(expect.arrayContaining(Object.keys(served)));
  for (const method of Object.keys(inputs)) expect(await findHandler(method), method).toBeTypeOf('function');
  for (const [name, task] of Object.entries(await loadTasks())) expect((await task.load()).name).toBe(name);
});
