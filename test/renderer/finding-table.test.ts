import { expect, it } from 'vitest';
import { formatRows } from '../../src-shared/display/finding-table.ts';

it.each([
  [11666.34, 0.135, '11666.3'],
  [2.48612, 0.036, '2.486'],
  [0, 0, '0'],
  [11666.34, null, '11670'],
])('shows %s with a standard error of %s as %s', (value, error, text) => {
  const table = { title: '', columns: ['Name', 'Fitted', 'Standard error'], rows: [['E', value, error]] };
  expect(formatRows(table)[0][1]).toBe(text);
});
