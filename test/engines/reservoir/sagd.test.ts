import { describe, expect, it } from 'vitest';
import { cellsIn } from '../../../src-main/engines/reservoir/cells.ts';
import { simulateMember } from '../../../src-main/engines/reservoir/simulators/built-in.ts';
import type { MemberTask } from '../../../src-main/engines/reservoir/study.ts';
import type { Box, ReservoirGrid, SagdSpec } from '../../../src-shared/reservoir/study-file.ts';

const grid: ReservoirGrid = { cells: [50, 10, 5], size: [100, 100, 30], porosity: 0.3 };
const spec: SagdSpec = {
  type: 'sagd',
  oilSaturation: 0.8,
  steamTemperature: 650,
  reservoirTemperature: 55,
  preheatDays: 365,
  pairs: [
    { name: 'A', i: [11, 40], j: 3, k: 4 },
    { name: 'B', i: [11, 40], j: 8, k: 4 },
  ],
};
const MOVABLE = 0.3 * 0.65;
/** From ft2 of oil beside one well to stb, for both sides of both pairs. */
const BARRELS = (4 * 3000) / 5.614583;
const uniform = (md: number) => new Float64Array(2500).fill(md);

function run(
  name: string,
  days: number[],
  permeability = uniform(2000),
  changes: Partial<SagdSpec> = {},
  start: MemberTask['start'] = null,
) {
  return simulateMember(
    grid,
    { ...spec, ...changes },
    [name],
    { member: 1, permeability, start, days },
    () => undefined,
  );
}

describe('the reduced-order SAGD model', () => {
  it("follows Butler's closed forms on a uniform field", () => {
    // k g alpha / (m nu) in ft3 a day squared, from SI: 0.4 x 2 darcy, and the 10 cSt of 400 F.
    const drainage = ((((0.8 * 9.869e-13 * 9.807) / 1e-5) * 86400) / 0.3048) * (0.75 / 4);
    const rate = (day: number) =>
      run('oilRate', [day], uniform(2000), { steamTemperature: 400, preheatDays: 0 }).values[0];
    // Starting from the injector's height saves a quarter of the time that the chamber takes to rise to it.
    const headStart = (30 / 2) ** 1.5 / Math.sqrt(drainage / MOVABLE) / 4;
    for (const day of [200, 400, 700]) {
      const rising = 1.5 * drainage ** (2 / 3) * (MOVABLE * (day + headStart)) ** (1 / 3);
      expect(rate(day) / (BARRELS * rising)).toBeCloseTo(1, 2);
    }
    for (const life of [0.5, 0.8, 1.1]) {
      const recovery = Math.sqrt(1.5) * life - (Math.sqrt(2 / 3) * life ** 3) / 3;
      const days = Array.from({ length: 3000 }, (_, at) => 5 * (at + 1));
      const totals = run('oilTotal', days, uniform(2000), { steamTemperature: 400, preheatDays: 0 }).values;
      const day = days[totals.findIndex((oil) => oil >= recovery * BARRELS * MOVABLE * 105 * 250)];
      const depleting = (Math.sqrt(1.5) - Math.sqrt(2 / 3) * life ** 2) * Math.sqrt(drainage * MOVABLE * 105);
      expect(Math.abs(rate(day) / (BARRELS * depleting) - 1)).toBeLessThan(0.01);
    }
  });

  it('produces the sum of its rates, and in the end the movable oil above the producers', () => {
    const field = uniform(0).map((_, cell) => 2000 * Math.exp(Math.sin(cell)));
    const days = Array.from({ length: 3000 }, (_, at) => at + 0.5);
    const summed = run('oilRate', days, field).values.reduce((sum, rate) => sum + rate);
    const [total, last] = run('oilTotal', [3000, 40_000], field).values;
    expect(summed / total).toBeCloseTo(1, 2);
    expect(last / (BARRELS * MOVABLE * 105 * 250)).toBeCloseTo(1, 6);
  });

  it.each([1000, 3000])('has no oil while preheating, then a steam-oil ratio of 2 to 5 at %i md', (md) => {
    expect([...run('oilRate', [100, 365], uniform(md)).values]).toEqual([0, 0]);
    const [before, ...after] = run('steamOilRatio', [100, 545, 1095, 3650], uniform(md)).values;
    expect(before).toBe(0);
    expect(Math.min(...after)).toBeGreaterThan(2);
    expect(Math.max(...after)).toBeLessThan(5);
  });

  it('feels a cell only once the chamber has reached it', () => {
    const rates = (name: string, tight: Box) => {
      const field = uniform(2000);
      for (const cell of cellsIn(tight, grid.cells)) field[cell] = 100;
      const open = run(name, [400, 1500]).values;
      return [...run(name, [400, 1500], field).values.map((rate, at) => rate / open[at])];
    };
    const [early, late] = rates('A.oilRate', { k: 1, j: [1, 5] });
    expect(early).toBe(1);
    expect(late).toBeLessThan(0.7);
    expect(rates('B.oilRate', { j: [1, 5] })).toEqual([1, 1]);
  });

  it.each([200, 365, 733])('repeats an unbroken run after a restart on day %i', (day) => {
    const start = { day, state: run('steamOilRatio', [day]).state ?? new Float64Array() };
    expect(run('steamOilRatio', [1400], uniform(2000), {}, start)).toEqual(run('steamOilRatio', [1400]));
  });

  it.each<[string, Partial<SagdSpec>]>([
    ['outside the grid', { pairs: [{ name: 'A', i: [1, 51], j: 3, k: 4 }] }],
    ['no layer for its injector', { pairs: [{ name: 'A', i: 1, j: 3, k: 1 }] }],
    ['overlaps', { pairs: [spec.pairs[0], { name: 'B', i: 40, j: 3, k: 5 }] }],
    ['steamTemperature', { steamTemperature: 800 }],
    ['oilSaturation', { oilSaturation: 0.1 }],
  ])('refuses with "%s"', (words, changes) => {
    expect(() => run('oilRate', [400], uniform(2000), changes)).toThrow(words);
  });
});
