import { expect } from 'vitest';

const allFinite = (value) =>
  typeof value === 'number'
    ? Number.isFinite(value)
    : typeof value !== 'object' || Object.values(value ?? {}).every(allFinite);

/** What holds for every diagnosis, whatever the data. */
export function expectWellFormed(diagnosis) {
  const { headline, advice, reasons, severity } = diagnosis.verdict;
  expect(allFinite(diagnosis)).toBe(true);
  expect(reasons.length).toBeGreaterThan(0);
  for (const text of [headline, advice, ...reasons]) {
    expect(text).toMatch(/\.$/);
    expect(text).not.toMatch(/NaN|Infinity|undefined|null/);
  }
  expect(severity).toBeGreaterThanOrEqual(0);
  expect(severity).toBeLessThanOrEqual(1);
}
