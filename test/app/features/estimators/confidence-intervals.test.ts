import { expect, it } from 'vitest';
import { meter, openTank, TANK, tankCsv } from '../../../support/estimators.ts';

it.each([
  ['min', 'lower', 'upper', 1],
  ['max', 'upper', 'lower', -1],
])('stops the confidence interval at a state’s %s, as the written tag does', async (key, cut, free, side) => {
  const { importText, deploy, get, written } = openTank();
  await importText(tankCsv(0, 1));
  const [mean, deviation] = [10 + (4 / 4.25) * (meter(0) - 10), Math.sqrt(1 / 4.25)];
  const bound = side > 0 ? Math.min(10, mean) - 0.01 : Math.max(10, mean) + 0.01;
  const id = await deploy({ text: TANK.replace('unit: m', `unit: m, ${key}: ${bound}`) });
  const [state] = (await get(id)).states;
  expect(state[cut]).toBe(bound);
  expect(state[free]).toBeCloseTo(mean + side * 1.96 * deviation, 3);
  expect(Number((await written(state.tags[cut]))[0][1])).toBeCloseTo(bound, 6);
});

it('says which estimates are angles, so that their trends can break at north', async () => {
  const { importText, deploy, get } = openTank();
  await importText(tankCsv(0, 1));
  const id = await deploy({ text: TANK.replaceAll('value: level', 'value: level, period: 360') });
  const { states, outputs } = await get(id);
  expect([...states, ...outputs].map(({ period }) => period)).toEqual([360, 360, 360]);
});
