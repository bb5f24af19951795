import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { isThorough } from '../../support/thorough.ts';
import { fuzz } from './fuzz.ts';

const SIZE = isThorough ? { count: 3000, mostTimes: 200_000 } : { count: 100, mostTimes: 3000 };

it.each(['csv', 'workbook', 'model', 'study', 'sensor', 'loopList'])(
  'the %s reader reads or refuses any mutation of a valid file',
  { timeout: 1_800_000 },
  async (reader) => {
    const outcomes = await fuzz({ reader, folder: scratchFolder(), firstSeed: 0, ...SIZE });
    const faults = outcomes
      .map((outcome, seed) => ({ seed, outcome }))
      .filter(({ outcome }) => outcome !== 'read' && outcome !== 'refused');
    expect(faults).toEqual([]);
    expect(outcomes).toHaveLength(SIZE.count);
    // Otherwise the mutations are too mild, or too coarse to get past the first check.
    expect(new Set(outcomes)).toEqual(new Set(['read', 'refused']));
  },
);
