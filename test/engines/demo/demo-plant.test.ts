import { expect, test } from 'vitest';
import { DEMO_LOOPS, simulateDemoPlant, startDemoPlant } from '../../../src-main/engines/demo/demo-plant.ts';
import { diagnoseLoop } from '../../../src-main/engines/loops/diagnose-loop.ts';
import { demoRecord } from '../support/records.ts';

test('a longer run begins with the same samples, and another seed does not', () => {
  const start = (seed, samples) =>
    simulateDemoPlant(seed, samples).columns.map(({ values }) => values.slice(0, 200));
  expect(start(3, 500)).toEqual(start(3, 200));
  expect(start(4, 200)).not.toEqual(start(3, 200));
});

test('a run is the same however it is cut up', () => {
  const advance = startDemoPlant(3);
  const parts = [1, 7, 400, 92].map((samples) => advance(samples).columns);
  simulateDemoPlant(3, 500).columns.forEach(({ values }, i) =>
    expect(parts.flatMap((columns) => [...columns[i].values])).toEqual([...values]),
  );
});

test('it has bad values and all three modes', () => {
  const { columns } = simulateDemoPlant(1);
  expect(columns.every(({ values }) => values.length === 8640)).toBe(true);
  expect(columns.some(({ values }) => values.includes(NaN))).toBe(true);
  const modes = columns.filter(({ name }) => name.endsWith('.MODE')).flatMap(({ values }) => values);
  expect(new Set(modes)).toEqual(new Set(['AUTO', 'MAN', 'CAS']));
});

test.each([1, 2, 3])("the diagnosis finds every loop's fault (seed %i)", (seed) => {
  const plant = simulateDemoPlant(seed);
  // A loop that another upsets can look sticky by itself. The app's tests judge those within the plant.
  for (const loop of DEMO_LOOPS.filter(({ upsetBy }) => !upsetBy)) {
    const { verdict } = diagnoseLoop(demoRecord(plant, loop));
    expect(verdict.cause, loop.name).toBe(loop.cause);
    if (loop.stiction)
      expect(Math.abs(verdict.stictionPercent / loop.stiction.band - 1), loop.name).toBeLessThan(0.2);
  }
});
