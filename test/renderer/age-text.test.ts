import { expect, it } from 'vitest';
import { ageText } from '../../src-renderer/shell/age-text.ts';

const now = Date.UTC(2024, 5, 1);

it.each([
  [now - 7500, now, 'Data is 7 s old'],
  [now - 3 * 3_600_000, now, 'Data is 3 h old'],
  [Date.UTC(2004, 0, 1), now, 'Data is 20 years old'],
  [now + 3000, now, 'Data is 0 s old'],
  [now + 3_600_000, now, 'Data is 60 min ahead'],
  [null, now - 300_000, 'Imported 5 min ago'],
  [null, null, 'No data yet'],
])('%s, imported at %s: %s', (latest, importedAt, headline) => {
  expect(ageText({ latest, importedAt }, now).headline).toBe(headline);
});
