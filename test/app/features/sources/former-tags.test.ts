import { expect, it } from 'vitest';
import { openWatching, valuesOf } from '../../../support/watching.ts';

const fileOf = (hour, counts) =>
  ['Lot,Time,Flow', ...counts.map((count, k) => `${count},2026-03-17 ${hour}:0${k},${k}`), ''].join('\n');

it('goes on feeding a tag that the folder fed, once its column reads as a counter', async () => {
  const { app, write, check, imports } = await openWatching();
  write('a.csv', fileOf(10, [3, 9, 4]));
  await check();
  write('b.csv', fileOf(11, [5, 6, 7]));
  await check();
  expect((await valuesOf(app, 'Lot')).filter((value) => value !== null)).toEqual([3, 9, 4, 5, 6, 7]);
  expect((await imports()).flatMap(({ warnings }) => warnings).join()).toMatch(/used to be read as "Lot"/);
});

it('makes no such tag in a new folder', async () => {
  const { app, write, check } = await openWatching();
  write('b.csv', fileOf(11, [5, 6, 7]));
  await check();
  expect((await app.call('tags.list', {})).map(({ name }) => name)).toEqual(['Flow']);
});
