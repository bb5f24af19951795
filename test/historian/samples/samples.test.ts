import { describe, expect, it } from 'vitest';
import { scratchHistorian, storedSamples } from '../../support/historian.ts';

function tagWith(...batches) {
  const historian = scratchHistorian();
  const { id } = historian.tags.create('A');
  for (const [times, valueAt] of batches) {
    const batch = { times: Float64Array.from(times), values: Float64Array.from(times, valueAt) };
    historian.write(({ samples, imports }) => samples.write(id, imports.begin('a.csv', 0), batch));
  }
  return { historian, id };
}

const every = (step, from, to) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);

it('merges overlapping writes across chunks, the later one winning', () => {
  const { historian } = tagWith([every(2, 10_000, 60_000), () => 1], [every(3, 0, 70_000), () => 2]);
  const expected = every(1, 0, 70_000)
    .filter((time) => time % 3 === 0 || (time % 2 === 0 && time >= 10_000 && time < 60_000))
    .map((time) => [time, time % 3 === 0 ? 2 : 1]);
  expect(storedSamples(historian, 'A')).toEqual(expected);
  expect(historian.tags.summary('A')).toMatchObject({ count: expected.length, from: 0, to: 69_999 });
});

it('keeps samples that come a few at a time, in chunks that end up nearly full', () => {
  const batches = every(70, 0, 21_000).map((from) => [every(1, from, from + 70), (time) => time % 97]);
  const { historian, id } = tagWith(...batches);
  expect(storedSamples(historian, 'A')).toEqual(every(1, 0, 21_000).map((time) => [time, time % 97]));
  const lengths = [...historian.samples.scan(id)].map(({ times }) => times.length);
  expect(Math.min(...lengths.slice(0, 2))).toBeGreaterThan(7500);
  expect(Math.max(...lengths.slice(2))).toBeLessThan(512);
});

it('reads a range with its neighbours, also across the edge of a chunk', () => {
  const { historian, id } = tagWith([every(10, 0, 200_000), (time) => time]);
  expect([...historian.samples.read(id, { from: 81_905, to: 81_915 }).times]).toEqual([
    81_900, 81_910, 81_920,
  ]);
  expect([...historian.samples.readLatest(id, { from: 0, to: 81_935 }, 3).values]).toEqual([
    81_910, 81_920, 81_930,
  ]);
});

describe('a trend', () => {
  it.each([
    [10, 'chunk summaries'],
    [400, 'outlines'],
    [8000, 'samples'],
  ])('of %i pixels keeps a spike and a dip, from %s', (pixels) => {
    const valueAt = (time) => ({ 123_456: 99, 300_001: -99 })[time] ?? Math.sin(time);
    const { historian, id } = tagWith([every(1, 0, 500_000), valueAt]);
    const { times, values } = historian.samples.trend(id, { from: 0, to: 500_000 }, pixels);
    expect(times.length).toBeLessThanOrEqual(3 * pixels);
    expect([...times]).toEqual([...times].sort((a, b) => a - b));
    expect(Math.abs(times[values.indexOf(99)] - 123_456)).toBeLessThanOrEqual((2 * 500_000) / pixels);
    expect(Math.abs(times[values.indexOf(-99)] - 300_001)).toBeLessThanOrEqual((2 * 500_000) / pixels);
  });
});
