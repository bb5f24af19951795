import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mayMarkNoData } from '../../src-main/import/cells/no-data-marks.ts';
import { parseNumber } from '../../src-main/import/cells/number.ts';
import { CsvRows } from '../../src-main/import/table/csv-rows.ts';
import { LocalClock } from '../../src-main/import/time/local-clock.ts';
import { parseStamp } from '../../src-main/import/time/stamp.ts';
import { Zone } from '../../src-main/import/time/zone.ts';
import { csvText } from '../../src-main/import/write-csv.ts';
import { toSampleValue } from '../../src-shared/series/samples.ts';
import { readText } from '../support/reading.ts';

const holds = (property, numRuns = 500) => fc.assert(property, { seed: 20260317, numRuns });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const measurement = finite.filter((value) => !mayMarkNoData(value));
const second = fc
  .integer({ min: Date.UTC(1990, 0) / 1000, max: Date.UTC(2060, 0) / 1000 })
  .map((seconds) => seconds * 1000);

it('reads any number back from its shortest spelling', () => {
  holds(fc.property(finite, (value) => parseNumber(String(value).replace('.', ','), ',') === value));
});

it("reads numbers as the platform's locales write them", () => {
  const locale = fc.constantFrom(
    ['en-US', '.'],
    ['en-IN', '.'],
    ['de-CH', '.'],
    ['de-DE', ','],
    ['fr-FR', ','],
    ['sv-SE', ','],
  );
  holds(
    fc.property(
      fc.integer({ min: -1e12, max: 1e12 }),
      locale,
      (thousandths, [name, mark]) =>
        parseNumber((thousandths / 1000).toLocaleString(name), mark) === thousandths / 1000,
    ),
  );
});

it('reads a plain number to the same bits as the language does, wherever the blocks are cut', () => {
  const figure = fc.oneof(
    ...[/^-?\d{1,8}(\.\d{0,7})?$/, /^-?\d{8,11}(\.\d{0,4})?$/, /^-?\d{0,4}\.\d{8,11}$/].map((pattern) =>
      fc.stringMatching(pattern),
    ),
  );
  holds(
    fc.property(fc.array(figure, { minLength: 1 }), fc.nat(), (figures, seed) => {
      const bytes = Buffer.from(`${figures.join(';')}\r\n`);
      const cut = seed % bytes.length;
      const rows = new CsvRows(
        [
          [bytes.subarray(0, cut), 0],
          [bytes.subarray(cut), 1],
        ].values(),
        ';',
        '.',
      );
      rows.next();
      expect([...rows.numbers.subarray(0, rows.width)]).toEqual(figures.map(Number));
      expect(rows.next()).toBe(false);
    }),
  );
});

it("reads times as the platform's locales write them", () => {
  const locale = fc.constantFrom(
    ['en-US', 'mdy'],
    ['en-GB', 'dmy'],
    ['de-DE', 'dmy'],
    ['fr-FR', 'dmy'],
    ['nl-NL', 'dmy'],
    ['sv-SE', 'dmy'],
    ['ja-JP', 'dmy'],
  );
  holds(
    fc.property(
      second,
      locale,
      fc.constantFrom('short', 'medium', 'long', 'full'),
      (time, [name, order], dateStyle) => {
        fc.pre(!(dateStyle === 'full' && name === 'ja-JP'));
        const [date, clock] = [{ dateStyle }, { timeStyle: 'medium' }].map((style) =>
          new Date(time).toLocaleString(name, { ...style, timeZone: 'UTC' }),
        );
        const stamp = parseStamp(`${date} ${clock}`);
        expect(stamp?.date.readings[order] + stamp?.time, `${date} ${clock}`).toBe(time);
      },
    ),
  );
});

it('undoes any zone for rows in order, through its clock changes', () => {
  const change = fc.constantFrom(
    ['Europe/Berlin', '2026-10-25T01:00Z'],
    ['Europe/Berlin', '2026-03-29T01:00Z'],
    ['America/Chicago', '2026-11-01T07:00Z'],
    ['Australia/Lord_Howe', '2026-04-04T15:00Z'],
  );
  holds(
    fc.property(
      change,
      fc.integer({ min: 60, max: 1700 }),
      fc.boolean(),
      ([timeZone, at], step, newestFirst) => {
        const times = Array.from(
          { length: 160 },
          (_, i) => Date.parse(at) + (newestFirst ? 80 - i : i - 80) * step * 1000,
        );
        const format = new Intl.DateTimeFormat('sv-SE', {
          timeZone,
          dateStyle: 'short',
          timeStyle: 'medium',
        });
        const clock = new LocalClock(new Zone(timeZone), newestFirst);
        expect(times.map((time) => clock.toUtc(Date.parse(`${format.format(time)}Z`)))).toEqual(times);
      },
    ),
    100,
  );
});

it('reads back exactly what it wrote, whatever the names and values', () => {
  const awkward = fc.constantFrom(
    ...[
      '=CMD()',
      '<img onerror=x>',
      "'=1",
      "'",
      '-',
      'time',
      'T',
      'Date',
      'Year',
      'pv',
      'op',
      'Tag',
      'Value',
      'Quality',
      'A',
      'A Quality',
      'A Time',
      'id',
      'ms',
      'Good',
      'Questionable',
      'Confidence',
      'A Confidence',
      'Offset',
      'Timezone',
      'AM/PM',
      'ValueID',
      'vValue',
    ],
    ...[
      'F (kg/h)',
      'F [3]',
      'a,"b"',
      'a;b',
      'NULL',
      'TRUE',
      '1,5',
      '12',
      '5 kg',
      '2026-03-17',
      '08:00',
      '#N/A',
      '# note',
      '$RT_OFF$',
      'Füll\nstand',
    ],
  );
  const text = fc
    .oneof(awkward, fc.string({ minLength: 1, unit: 'grapheme' }), fc.string({ minLength: 1 }))
    .filter((some) => /^[^\s\u200b](.*[^\s\u200b])?$/s.test(some));
  const times = fc
    .uniqueArray(fc.integer({ min: 0, max: 12 }), { minLength: 1 })
    .map((steps) => steps.map((step) => step * 1e11 + step).sort((a, b) => a - b));
  const tag = fc.record({
    name: text,
    unit: fc.constantFrom(null, 'm3/h', '%', 'widgets'),
    labels: fc.option(fc.uniqueArray(text, { minLength: 1, maxLength: 3 }), { freq: 2 }),
    times,
    values: fc.array(fc.oneof(measurement, fc.constant(NaN), fc.integer({ min: 0, max: 2 })), {
      minLength: 13,
      maxLength: 13,
    }),
  });
  holds(
    fc.property(
      fc.uniqueArray(tag, { minLength: 1, maxLength: 6, selector: ({ name }) => name }),
      (drawn) => {
        const tags = drawn.map(({ times, values, ...rest }) => ({
          ...rest,
          times: Float64Array.from(times),
          values: Float64Array.from(times, (_, i) =>
            rest.labels && !Number.isNaN(values[i]) ? i % rest.labels.length : values[i],
          ),
        }));
        const csv = [
          ...csvText(
            tags.map((some) => ({ ...some, chunks: [some].values() })),
            () => undefined,
          ),
        ].join('');
        const { samples, units, warnings } = readText(csv, { timezone: 'Asia/Tokyo' });
        const written = tags.map(({ name, times, values, labels }) => [
          name,
          Array.from(times, (time, i) => [new Date(time).toISOString(), toSampleValue(values[i], labels)]),
        ]);
        expect(samples, csv).toEqual(Object.fromEntries(written));
        expect(units).toEqual(Object.fromEntries(tags.map(({ name, unit }) => [name, unit])));
        // Random samples may well be all bad, or leap from 1970.
        expect(warnings.filter((warning) => !/^Every value of|in 1970 or earlier/.test(warning))).toEqual([]);
      },
    ),
    1000,
  );
});
