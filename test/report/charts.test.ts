import { expect, it } from 'vitest';
import { drawChart } from '../../src-main/report/plots/chart.ts';
import { valueAxis } from '../../src-main/report/plots/value-axis.ts';

it.each([
  ['no values', []],
  ['only bad values', [null, NaN]],
  ['zero throughout', [0, 0]],
  ['a frozen signal', [-273.15, -273.15]],
  ['a small swing on a large offset', [101_325.01, 101_325.04]],
  ['tiny values', [1e-9, 3e-9]],
])('gives an axis distinct ticks for %s', (_, values) => {
  const { min, max, ticks } = valueAxis('PV (bar)', values);
  const labels = ticks(min, max).map(({ label }) => label);
  expect(new Set(labels).size).toBe(labels.length);
  expect(labels.length).toBeGreaterThanOrEqual(2);
  expect(labels.length).toBeLessThanOrEqual(6);
});

it('draws greater values higher, and breaks the line at a bad value', () => {
  const axis = (max) => ({ title: 'OP (%)', min: 0, max, ticks: () => [] });
  const line = { label: 'OP', pen: 'main' as const, x: [0, 1, 2, 3, 4], y: [0, 5, null, 10, 0] };
  const panes = [{ height: 100, y: axis(10), lines: [line] }];
  const { source } = drawChart({ description: 'Trend', width: 472, x: axis(4), panes });
  expect(source).toContain('d="M0 100h0L100 50M300 0h0L400 100"');
});
