import { describe, expect, it } from 'vitest';
import { firstAreas } from '../../src-renderer/home/area-rows.ts';
import { describeStops } from '../../src-renderer/loops/detail/day-stops.ts';
import { listRows } from '../../src-renderer/loops/list/list-rows.ts';
import { changesOf, sharedText } from '../../src-renderer/loops/settings/settings-form.ts';
import { stripPath } from '../../src-renderer/loops/settings/stop-strip.ts';
import { blankConfig } from '../../src-shared/loops/loop-config.ts';
import { stopsOf } from '../../src-shared/loops/stops.ts';

const HOUR = 3_600_000;
const loop = (name, settings = {}) => ({
  ...blankConfig({ name, type: 'flow', tags: { pv: `${name}.PV`, op: `${name}.OP` } }),
  ...settings,
});

describe('the form of settings', () => {
  it('tells a shared value from a blank one and from a mixed one', () => {
    const loops = [loop('A', { settlingSeconds: 90, area: 'Crude' }), loop('B', { settlingSeconds: 90 })];
    expect(['settlingSeconds', 'master', 'area'].map((name) => sharedText(loops, name))).toEqual([
      '1.5',
      '',
      null,
    ]);
  });

  it('sends only what was touched, and clears what is blank', () => {
    expect(
      changesOf({ area: ' ', pvLow: '0', gain: '0,4', settlingSeconds: '1.5', modeCodes: '0=MAN' }),
    ).toEqual({
      area: null,
      pvLow: 0,
      gain: 0.4,
      settlingSeconds: 90,
      modeCodes: { 0: 'manual' },
    });
  });

  it('names a field that cannot be read', () => {
    expect(() => changesOf({ pvHigh: 'ten' })).toThrow('PV high must be a number');
    expect(() => changesOf({ modeCodes: '0=manual 0=auto' })).toThrow('one meaning for each code');
  });
});

describe('the rows of the loop list', () => {
  const loops = [
    loop('F10', { area: 'Crude' }),
    loop('F1', { description: 'Reflux' }),
    loop('F9', { area: 'Crude' }),
  ];
  const names = (search, direction) =>
    listRows(loops, search, { key: 'area', direction }).map(({ name }) => name);

  it('puts blanks last in both directions, and ties by name', () => {
    for (const direction of ['ascending', 'descending'])
      expect(names('', direction)).toEqual(['F9', 'F10', 'F1']);
  });

  it('searches descriptions and tags', () => {
    expect(names('reflux .op', 'ascending')).toEqual(['F1']);
  });
});

describe('stops', () => {
  const stop = (from, to, reason = 'stopped') => ({ from: from * HOUR, to: to * HOUR, reason });
  const days = [
    { from: 0, to: 23.75 * HOUR, stops: [stop(1, 2), stop(20, 23.75)] },
    { from: 24 * HOUR, to: 47.75 * HOUR, stops: [stop(24, 30), stop(30, 30.5, 'settling'), stop(47, 47.75)] },
    { from: 72 * HOUR, to: 80 * HOUR, stops: [stop(72, 73)] },
  ];

  it('are joined over midnight, but not over a gap in the data', () => {
    expect(stopsOf(days)).toEqual([
      stop(1, 2),
      stop(20, 30),
      stop(30, 30.5, 'settling'),
      stop(47, 47.75),
      stop(72, 73),
    ]);
    expect(days[0].stops[1]).toEqual(stop(20, 23.75));
  });

  it('are summed by reason, each up to the sample after its last', () => {
    const stops = [stop(0, 1.75), stop(2, 2.25, 'settling'), stop(5, 8.75)];
    expect(describeStops({ ...days[0], seconds: 86_400, stops })).toBe('not running 6 h, settling 30 min');
  });

  it('draw as one box where they crowd, and stay inside the strip', () => {
    const chatter = Array.from({ length: 5000 }, (_, k) => ({ from: 2 * k, to: 2 * k + 1 }));
    expect(stripPath([...chatter, { from: 40_000, to: 50_000 }], { from: 0, to: 40_000 })).toBe(
      'M0 0h100v1H0zM399 0h1v1H399z',
    );
  });
});

it('lists, of many areas, the chosen one, those of the worst loops, and those that need the most work', () => {
  const areas = Array.from({ length: 30 }, (_, k) => ({ name: `U${k}`, needWork: k }));
  expect(firstAreas(areas, 'U3', [{ area: 'U1' }]).map(({ name }) => name)).toEqual([
    'U1',
    'U3',
    'U27',
    'U28',
    'U29',
  ]);
});
