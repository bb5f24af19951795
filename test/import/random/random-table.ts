import fc from 'fast-check';
import { CLOCKS, clockReading, DATES, encode, LANGUAGES, offsetText, QUALITIES, ZONES } from './spelling.ts';

const INSTRUMENTS = ['FIC101.PV', 'TI-204', '21PT330', 'Unit1/LT_20', 'FIC101.OP', 'AI 4711'];
const PLAIN_NAMES = ['Steam flow', 'Kühlwasser', 'reflux', 'Bed 2, top', 'Pump "north"', 'Niveau cuve'];
const UNITS = ['m3/h', '°C', 'bar', '%', 'kg/h', 'kPa'];
const MOST_ROWS = 30;

const oneOf = (...values) => fc.constantFrom(...values);
const keyOf = (object) => oneOf(...Object.keys(object));
const sometimes = oneOf(false, false, true);
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });

const sample = fc.record({
  step: fc.noBias(fc.integer({ min: 0, max: 400 })),
  state: fc.noBias(oneOf(...Array(10).fill('good'), 'bad', 'missing')),
});

const traits = fc.record({
  layout: oneOf('wide', 'long', 'paired'),
  names: oneOf(INSTRUMENTS, PLAIN_NAMES).chain((names) =>
    fc.shuffledSubarray(names, { minLength: 1, maxLength: 4 }),
  ),
  tags: exactly(
    4,
    fc.record({
      unit: oneOf(...UNITS),
      level: oneOf(1000, -300, 20_000, 140_000),
      decimals: oneOf(1, 0, 2, 4),
      samples: exactly(MOST_ROWS, sample),
    }),
  ),
  rowCount: fc.integer({ min: 4, max: MOST_ROWS }),
  startMinute: fc.noBias(fc.integer({ min: Date.UTC(2015, 0) / 60_000, max: Date.UTC(2030, 0) / 60_000 })),
  stepSeconds: oneOf(60, 1, 900, 3600, 86_400),
  language: fc.nat(LANGUAGES.length - 1),
  time: oneOf('local', 'local', 'split', 'offset', 'utc', 'epoch'),
  date: keyOf(DATES),
  clock: keyOf(CLOCKS),
  zone: keyOf(ZONES),
  units: oneOf('none', 'brackets', 'apart'),
  quality: oneOf(null, null, ...Object.keys(QUALITIES)),
  badText: oneOf('NaN', 'Bad Input', '#N/A', 'I/O Timeout'),
  titles: fc.subarray(['name', 'exported', 'site', 'rows', 'blank']),
  columnOrder: fc.option(exactly(6, fc.nat(9)), { freq: 2 }),
  isGroupedByTag: sometimes,
  hasDescriptions: sometimes,
  hasThousandsMarks: sometimes,
  isValueFirst: sometimes,
  hasCounter: sometimes,
  hasTotals: sometimes,
  isNewestFirst: sometimes,
  isPadded: sometimes,
  separator: oneOf(',', ';', '\t', '|'),
  decimalMark: oneOf('.', ','),
  quoting: oneOf('needed', 'text', 'all'),
  lineEnd: oneOf('\n', '\r\n'),
  encoding: fc.nat(4),
});

/** Under meaningless headers no reader can tell one tag's name from a batch's, or its quality from a product's. */
const isDecidable = ({ language, layout, names, quality }) =>
  LANGUAGES[language].hasMeaning || (layout === 'long' ? names.length > 1 : quality !== 'words');

/** What a table holds and how it is written. Nothing here comes from the importer. */
export const randomTable = traits.filter(isDecidable);

/** Each tag's samples, in time order. The first two are good, and in pairs each tag has times of its own. */
function seriesOf(table) {
  return table.names.map((name, k) => {
    const { unit, level, decimals, samples } = table.tags[k];
    const start = table.startMinute * 60 + (table.layout === 'paired' ? 7 * k : 0);
    const all = samples.slice(0, table.rowCount).map(({ step, state }, i) => ({
      time: (start + i * table.stepSeconds) * 1000,
      figure: ((level + step) / 10 ** decimals).toFixed(decimals),
      state: i < 2 ? 'good' : state,
    }));
    return { name, unit, samples: all.filter(({ state }) => state !== 'missing') };
  });
}

function timeCells({ time: form, date, clock, zone }, time) {
  if (form === 'epoch') return [String(time / 1000)];
  if (form === 'utc') return [new Date(time).toISOString()];
  const reading = clockReading(time, zone);
  if (form === 'offset') return [`${DATES.iso(reading)}T${CLOCKS.seconds(reading)}${offsetText(zone)}`];
  const parts = [DATES[date](reading), CLOCKS[clock](reading)];
  return form === 'split' ? parts : [parts.join(' ')];
}

function valueCells({ quality, badText, decimalMark, hasThousandsMarks }, sample) {
  if (!sample) return quality ? ['', ''] : [''];
  const [whole, ...decimals] = sample.figure.split('.');
  // With no decimals after it, a thousands mark may as well be a decimal mark.
  const mark = hasThousandsMarks && decimals.length > 0 ? { '.': ',', ',': '.' }[decimalMark] : '';
  const figure = [whole.replace(/\B(?=(\d{3})+$)/g, mark), ...decimals].join(decimalMark);
  const isBad = sample.state === 'bad';
  return quality ? [figure, QUALITIES[quality][Number(isBad)]] : [isBad ? badText : figure];
}

const inRowOrder = (table, rows) => (table.isNewestFirst ? rows.toReversed() : rows);
const labelOf = (table, { name, unit }) => (table.units === 'brackets' ? `${name} [${unit}]` : name);

// A layout is a list of column groups, each with its headers, units, totals and rows of cells.

function timeGroup(table, words, times) {
  const headers = table.time === 'split' ? [words.date, words.clock] : [words.time];
  return { headers, isTime: true, rows: times.map((time) => timeCells(table, time)) };
}

function tagGroup(table, words, tag, samples) {
  return {
    headers: [labelOf(table, tag), ...(table.quality ? [`${tag.name} ${words.quality}`] : [])],
    unit: tag.unit,
    description: `Measured at ${tag.name.toLowerCase()} outlet`,
    total: valueCells(table, tag.samples[0])[0],
    rows: samples.map((one) => valueCells(table, one)),
  };
}

function shuffled({ columnOrder }, groups) {
  const rank = (group) => columnOrder?.[groups.indexOf(group)] ?? 0;
  return groups.toSorted((a, b) => rank(a) - rank(b));
}

const LAYOUTS = {
  wide(table, words, series) {
    const all = new Set(series.flatMap(({ samples }) => samples.map(({ time }) => time)));
    const times = inRowOrder(
      table,
      [...all].sort((a, b) => a - b),
    );
    const samplesOf = ({ samples }) => times.map((time) => samples.find((one) => one.time === time));
    const tags = series.map((tag) => tagGroup(table, words, tag, samplesOf(tag)));
    return shuffled(table, [timeGroup(table, words, times), ...tags]);
  },
  paired: (table, words, series) =>
    series.flatMap((tag) => {
      const samples = inRowOrder(table, tag.samples);
      const times = samples.map(({ time }) => time);
      const pair = [timeGroup(table, words, times), tagGroup(table, words, tag, samples)];
      return table.isValueFirst ? pair.toReversed() : pair;
    }),
  long(table, words, series) {
    const all = series.flatMap((tag) => tag.samples.map((one) => ({ ...one, tag })));
    const rows = inRowOrder(table, table.isGroupedByTag ? all : all.toSorted((a, b) => a.time - b.time));
    const group = (header, cellOf) => ({ headers: [header], rows: rows.map((row) => [cellOf(row)]) });
    const times = rows.map(({ time }) => time);
    return shuffled(table, [
      timeGroup(table, words, times),
      group(words.tag, ({ tag }) => labelOf(table, tag)),
      { ...group(words.value, (row) => valueCells(table, row)[0]), total: '12' },
      ...(table.quality ? [group(words.quality, (row) => valueCells(table, row)[1])] : []),
      ...(table.units === 'apart' ? [group(words.unit, ({ tag }) => tag.unit)] : []),
    ]);
  },
};

function rowsOf(table, words, series) {
  const data = LAYOUTS[table.layout](table, words, series);
  const length = Math.max(...data.map(({ rows }) => rows.length));
  const counter = { headers: [words.counter], rows: Array.from({ length }, (_, i) => [String(i + 1)]) };
  const groups = table.hasCounter ? [counter, ...data] : data;
  const across = (cellsOf) =>
    groups.flatMap((group) => group.headers.map((_, i) => cellsOf(group)?.[i] ?? ''));
  const titles = {
    name: [words.title],
    exported: ['Exported:', '2031-01-20 09:30:00'],
    rows: ['Rows', String(length)],
    site: ['Site', 'North works'],
    blank: [''],
  };
  const padded = (row) => (table.isPadded ? across(() => []).map((_, i) => row[i] ?? '') : row);
  const firstTime = groups.find(({ isTime }) => isTime);
  return [
    ...table.titles.map((title) => padded(titles[title])),
    across(({ headers }) => headers),
    ...(table.hasDescriptions && table.layout !== 'long' ? [across(({ description }) => [description])] : []),
    ...(table.units === 'apart' && table.layout !== 'long' ? [across(({ unit }) => [unit])] : []),
    ...Array.from({ length }, (_, i) => across(({ rows }) => rows[i])),
    ...(table.hasTotals ? words.totals : []).map((label) =>
      across((group) => [group === firstTime ? label : group.total]),
    ),
  ];
}

function quote({ separator, quoting }, cell) {
  const isNeeded = cell.includes(separator) || cell.includes('"');
  const isWanted = quoting === 'all' || (quoting === 'text' && !/^[-\d.,]*$/.test(cell));
  return isNeeded || isWanted ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** The file, and what a right reading of it gives. */
export function writeTable(table) {
  const words = LANGUAGES[table.language];
  const series = seriesOf(table);
  const text = rowsOf(table, words, series)
    .map((row) => row.map((cell) => quote(table, cell)).join(table.separator) + table.lineEnd)
    .join('');
  const byName = (describe) => Object.fromEntries(series.map((tag) => [tag.name, describe(tag)]));
  return {
    text,
    bytes: encode(text, words.encodings[table.encoding % words.encodings.length]),
    // A time that carries its offset must not take the reader's zone.
    timezone: ['local', 'split'].includes(table.time) ? table.zone : 'Asia/Tokyo',
    samples: byName(({ samples }) =>
      samples.map(({ time, figure, state }) => [
        new Date(time).toISOString(),
        state === 'bad' ? null : Number(figure),
      ]),
    ),
    units: byName(({ unit }) => (table.units === 'none' ? null : unit)),
  };
}
