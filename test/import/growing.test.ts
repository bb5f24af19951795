import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { NoDataYet } from '../../src-main/import/file-problem.ts';
import { PlantExport } from '../../src-main/import/plant-export.ts';
import { readSeries } from '../../src-main/import/read-series.ts';
import { readText } from '../support/reading.ts';
import { scratchFile } from '../support/scratch.ts';

const options = { timezone: 'Europe/Berlin' };

/** Each call writes the file anew, and reads on from where the last call stopped. */
function follow() {
  const path = scratchFile('');
  let after = null;
  return (content, takeLastLine = false) => {
    writeFileSync(path, content);
    return PlantExport.use({ path, name: 'log.csv', growing: { after, takeLastLine } }, options, (source) => {
      const { tags, warnings } = readSeries(source, () => undefined);
      const { isResumed } = source;
      after = JSON.parse(JSON.stringify(source.bookmark));
      const samples = tags.flatMap(({ times, values }) =>
        Array.from(times, (time, i) => [new Date(time).toISOString(), values[i]]),
      );
      return { samples, values: samples.map(([, value]) => value), warnings, isResumed };
    });
  };
}

it.each(['utf8', 'utf16le'])(
  'gives each sample once as a %s file grows byte by byte through the autumn hour',
  (encoding) => {
    const rows = ['01:50', '02:10', '02:50', '02:20', '02:55', '03:00'].map(
      (clock, i) => `2026-10-25 ${clock},${i}.25\r\n`,
    );
    const whole = Buffer.from(`\ufeffTime,A\r\n${rows.join('')}`, encoding);
    const read = follow();
    const samples = [];
    for (let length = 4; length <= whole.length; length++) {
      try {
        samples.push(...read(whole.subarray(0, length)).samples);
      } catch (error) {
        expect(error).toBeInstanceOf(NoDataYet);
      }
    }
    expect(samples).toEqual(readText(whole, options).samples.A);
  },
);

it('reads a last line again once it is finished, and counts lines on', () => {
  const read = follow();
  expect(read('time,A\n0,1\n1,2', true).values).toEqual([1, 2]);
  expect(read('time,A\n0,1\n1,25\nx,3\n')).toMatchObject({
    isResumed: true,
    values: [25],
    warnings: [expect.stringContaining('line 4')],
  });
});

it('carries a date over to the rows that come later', () => {
  const read = follow();
  const start = 'Date,Time,A\n2026-03-13,08:00,1\n';
  read(start);
  expect(read(`${start},08:01,2\n`).samples).toEqual([['2026-03-13T07:01:00.000Z', 2]]);
});

it('warns where later rows show that the first were in the second autumn pass', () => {
  const read = follow();
  const start = 'Time,A\n2026-10-25 02:30,1\n';
  read(start);
  expect(read(`${start}2026-10-25 03:00,2\n`).warnings).toEqual([expect.stringContaining('02:30 twice')]);
});

it('starts again where the file was replaced', () => {
  const read = follow();
  read('time,A\n0,1\n');
  expect(read('time,A\n5,7\n6,8\n')).toMatchObject({ isResumed: false, values: [7, 8] });
});
