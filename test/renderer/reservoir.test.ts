import { describe, expect, it } from 'vitest';
import { colourOf, permeabilityScale, spreadScale } from '../../src-renderer/reservoir/colour-scale.ts';
import { firstPlane, nameCell, wellMarks } from '../../src-renderer/reservoir/plane.ts';
import { showArgument } from '../../src-renderer/reservoir/show-argument.ts';

describe('the maps', () => {
  const grid = { cells: [50, 10, 5], wells: [{ name: 'A', at: { i: [11, 40], j: 3 } }] };

  it('open on a layer, or on the section if the grid is one', () => {
    expect(firstPlane(grid)).toEqual({ axis: 'k', index: 1 });
    expect(firstPlane({ cells: [100, 1, 20], wells: [] })).toEqual({ axis: 'j', index: 1 });
  });

  it('place wells and name cells in a section', () => {
    expect(wellMarks(grid, { axis: 'i', index: 41 })).toEqual([
      { name: 'A', columns: [3, 3], rows: [1, 5], isInPlane: false },
    ]);
    expect(wellMarks(grid, { axis: 'j', index: 3 })[0]).toMatchObject({ columns: [11, 40], isInPlane: true });
    expect(nameCell({ axis: 'i', index: 41 }, { column: 3, row: 2 })).toBe('i 41, j 3, k 2');
  });

  it('get lighter all the way up the scale, and have round ticks', () => {
    const scale = permeabilityScale(Math.log(0.9), Math.log(1100));
    const lightness = Array.from({ length: 30 }, (_, step) => {
      const [red, green, blue] = colourOf(scale, 0.24 * step);
      return 0.21 * red + 0.72 * green + 0.07 * blue;
    });
    expect(lightness.slice(1).every((value, step) => value > lightness[step])).toBe(true);
    expect(scale.ticks).toEqual([1, 3, 10, 30, 100, 300, 1000]);
    expect(colourOf(spreadScale(0), 0).every(Number.isFinite)).toBe(true);
  });
});

it('shows the characters that could hide part of a command', () => {
  expect(showArgument('--out=a b\n\u202eé')).toBe('--out=a b\\u{a}\\u{202e}é');
});
