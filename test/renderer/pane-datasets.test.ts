import { expect, it } from 'vitest';
import { paneDatasets } from '../../src-renderer/charts/pane-datasets.ts';
import { heldTrend } from '../../src-renderer/charts/panes.ts';

it('breaks an angle’s line and its band where it passes north, and no other', () => {
  const heading = (offset) =>
    heldTrend(
      [0, 1, 2, 3],
      [340, 355, 10, 150].map((value) => value + offset),
      '°',
    );
  const pane = {
    pens: [{ trend: heading(0), colour: 'main' }],
    band: { lower: heading(-8), upper: heading(8) },
  };
  const drawn = (period) =>
    paneDatasets({ ...pane, period }, new Map(), { from: 0, to: 3 }, {}).map(({ data }) =>
      data.map(({ y }) => y),
    );
  expect(drawn(360)).toEqual([
    [340, 355, NaN, 10, 150],
    [332, 347, NaN, 2, 142],
    [348, 363, NaN, 18, 158],
  ]);
  expect(drawn(undefined)[0]).toEqual([340, 355, 10, 150]);
});
