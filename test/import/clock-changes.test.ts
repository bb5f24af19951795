import { describe, expect, it } from 'vitest';
import { readText } from '../support/reading.ts';
import { clocksOf, lines, readTable, timesOf } from './tables.ts';

describe('clock changes', () => {
  const berlin = { timezone: 'Europe/Berlin' };
  const inUtc = (clocks) => {
    const { samples } = readText(
      lines('Time,A', ...clocks.map((clock, i) => `2026-10-25 ${clock},${i}`)),
      berlin,
    );
    return samples.A.sort((a, b) => a[1] - b[1]).map(([time]) => time.slice(11, 16));
  };

  it.each([
    ['hourly rows', ['01:00', '02:00', '02:00', '03:00'], ['23:00', '00:00', '01:00', '02:00']],
    [
      'newest first',
      ['03:00', '02:30', '02:00', '02:30', '02:00', '01:30'],
      ['02:00', '01:30', '01:00', '00:30', '00:00', '23:30'],
    ],
    ['a file that starts in the second', ['02:00', '02:30', '03:00'], ['01:00', '01:30', '02:00']],
    ['a file that ends in the first', ['01:30', '02:00', '02:30'], ['23:30', '00:00', '00:30']],
    ['the same, newest first', ['02:30', '02:00', '01:30'], ['00:30', '00:00', '23:30']],
    ['rows sorted by local time', ['02:00', '02:00', '02:30', '02:30'], ['00:00', '01:00', '00:30', '01:30']],
  ])('tells the autumn hours apart in %s', (_, clocks, expected) => expect(inUtc(clocks)).toEqual(expected));

  it('tells them apart tag by tag', () => {
    const rows = ['A', 'B'].flatMap((tag) =>
      ['02:10', '02:50', '02:20'].map((clock) => `${tag},2026-10-25 ${clock},1`),
    );
    const read = readText(lines('Tag,Time,Value', ...rows), berlin);
    expect(timesOf(read, 'B').map((time) => time.slice(11, 16))).toEqual(['00:10', '00:50', '01:20']);
  });

  const readDay = (text) => readTable(text.replace(/\d\d:\d\d/g, '2026-10-25 $&'), berlin);

  it('puts every tag of a file that starts in the second pass there', () => {
    const read = readDay('Tag,Time,Value¶A,02:00,1¶B,02:10,1¶A,02:30,1¶A,03:00,1');
    expect([clocksOf(read, 'B'), read.warnings]).toEqual([['01:10'], []]);
  });

  it.each([
    'Time,A¶02:30,1¶02:40,2',
    'Time,A¶02:30,1¶08:00,2',
    'Time,A¶01:30,0¶02:30,1¶03:00,2',
    'Tag,Time,Value¶B,02:20,1¶A,02:30,1¶B,02:50,1¶B,02:20,1¶A,03:00,1',
  ])('warns where %s does not tell the pass', (text) => {
    const read = readDay(text);
    expect(clocksOf(read)).toContain('00:30');
    expect(read.warnings).toEqual([expect.stringMatching(/2026-10-25 02:\d0 twice/)]);
  });

  it('reports a time that spring skips', () => {
    const { warnings } = readText(lines('Time,A', '2026-03-29 01:30,1', '2026-03-29 02:30,2'), berlin);
    expect(warnings).toEqual([expect.stringMatching(/Europe\/Berlin skip.*line 3/)]);
  });
});
