import { afterEach, describe, expect, it, vi } from 'vitest';
import { timeAxis } from '../../src-shared/display/time-axis.ts';
import { keepInside, pan, zoom } from '../../src-renderer/charts/view.ts';
import { formatTime, parseTime } from '../../src-shared/display/text.ts';

afterEach(() => vi.unstubAllEnvs());

const labels = (from, to) =>
  timeAxis({ from, to })
    .ticks(from, to)
    .map(({ label }) => label);

describe('times as text', () => {
  it('reads back what it writes', () => {
    expect(formatTime(93_784_000)).toBe('26:03:04');
    expect(parseTime('26:03:04', true)).toBe(93_784_000);
    const time = Date.UTC(2024, 6, 1, 12, 30, 15);
    expect(parseTime(formatTime(time), false)).toBe(time);
  });

  it('refuses what is no time', () => {
    expect(parseTime('1:75', true)).toBeNaN();
    expect(parseTime('5 March', false)).toBeNaN();
    expect(parseTime('2024-02-30 10:00', false)).toBeNaN();
  });
});

describe('the time axis', () => {
  it('gives elapsed time in one named unit', () => {
    expect(timeAxis({ from: 0, to: 3_600_000 }).title).toBe('Elapsed time (min)');
    expect(labels(0, 3_600_000)).toEqual(['0', '10', '20', '30', '40', '50', '60']);
  });

  it('ticks on round local hours, and dates each new day', () => {
    vi.stubEnv('TZ', 'Asia/Kolkata');
    const ticks = labels(Date.parse('2024-03-05T21:40+05:30'), Date.parse('2024-03-06T03:10+05:30'));
    expect(ticks).toEqual([
      ['22:00', '2024-03-05'],
      '23:00',
      ['00:00', '2024-03-06'],
      '01:00',
      '02:00',
      '03:00',
    ]);
  });

  it('names each day once when summer time ends', () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const ticks = labels(Date.parse('2024-10-23T12:00Z'), Date.parse('2024-10-29T12:00Z'));
    expect(ticks).toEqual([24, 25, 26, 27, 28, 29].map((day) => `2024-10-${day}`));
  });
});

describe('the view of a trend', () => {
  const extent = { from: 0, to: 100_000 };

  it('keeps its length when panned against the end', () => {
    expect(keepInside(pan({ from: 55_000, to: 95_000 }, 0.25), extent)).toEqual({
      from: 60_000,
      to: 100_000,
    });
  });

  it('zooms out no further than the data', () => {
    expect(keepInside(zoom({ from: 10_000, to: 90_000 }, 0.5), extent)).toEqual(extent);
  });
});
