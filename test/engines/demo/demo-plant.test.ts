import { expect, test } from 'vitest';
import { DEMO_LOOPS, simulateDemoPlant, startDemoPlant } from '../../../src-main/engines/demo/demo-plant.ts';
import { areaOf } from '../../../src-main/engines/demo/demo-areas.ts';
import { diagnoseLoop } from '../../../src-main/engines/loops/diagnose-loop.ts';
import { verdictFigures } from '../../../src-shared/display/figures.ts';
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

test("a slave's set point is its master's OP, in percent of its span", () => {
  const { columns } = simulateDemoPlant(1, 500);
  const [op, sp] = ['TIC200.OP', 'FIC202.SP'].map((tag) => columns.find(({ name }) => name === tag).values);
  expect(Math.max(...sp) - Math.min(...sp)).toBeGreaterThan(4);
  expect(Math.max(...sp.map((value, k) => Math.abs(value - 2 * op[k])))).toBeLessThan(0.02);
});

test.each([1, 2, 3])("the diagnosis finds every loop's fault (seed %i)", (seed) => {
  const plant = simulateDemoPlant(seed);
  // The app's tests judge the others, which need their neighbours or the loop list.
  const standsAlone = ({ name, upsetBy, normally }) => !upsetBy && !normally && !areaOf(name).shutdownHours;
  for (const loop of DEMO_LOOPS.filter(standsAlone)) {
    const { verdict } = diagnoseLoop(demoRecord(plant, loop));
    expect(verdict.finding, loop.name).toBe(loop.finding);
    if (loop.stiction)
      expect(Math.abs(verdict.stictionPercent / loop.stiction.band - 1), loop.name).toBeLessThan(0.2);
  }
});

test.each([1, 2, 3])('a jump that PV cannot size is shown as a bound that holds it (seed %i)', (seed) => {
  const loop = DEMO_LOOPS.find(({ name }) => name === 'FIC101');
  const { verdict } = diagnoseLoop(demoRecord(simulateDemoPlant(seed), loop));
  const [low, high] = verdict.slipJumpInterval;
  expect(loop.stiction.slipJump).toBeGreaterThan(low);
  expect(loop.stiction.slipJump).toBeLessThan(high);
  expect(verdictFigures(verdict, null).find(({ label }) => label === 'Slip jump (J)').value).toMatch(
    /^up to 3\.\d %$/,
  );
});
