// Saves the samples in test/fixtures/libreoffice as workbooks. Needs `soffice` (Debian: libreoffice-calc-nogui).
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const folder = join(import.meta.dirname, '../../fixtures/libreoffice');

/** UTF-8, with dates, times and percentages recognised as a user of that locale has them. */
const csvFilter = (separator: string, locale: number): string =>
  `--infilter=CSV:${separator.charCodeAt(0)},34,76,1,,${locale},false,true`;
const [ENGLISH, GERMAN] = [1033, 1031];

for (const sources of [
  [csvFilter(',', ENGLISH), 'us-dates.csv', 'long.csv', 'elapsed.csv', 'loops.csv'],
  [csvFilter(';', GERMAN), 'decimal-commas.csv'],
  ['report.fods'],
]) {
  execFileSync('soffice', ['--headless', '--convert-to', 'xlsx', ...sources], { cwd: folder });
}
