import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { readText } from '../support/reading.ts';
import { lines } from './tables.ts';

it.each([
  ['utf-16be', 'Füllstand'],
  ['windows-1252', 'Débit'],
  ['windows-1250', 'Przepływ źródła'],
  ['cp850', 'Kühler [°C]'],
  ['windows-1251', 'Расход пара'],
  ['shift_jis', 'タンク温度'],
  ['gbk', '蒸汽流量'],
  ['euc-kr', '증기 유량'],
])('reads names in %s with no byte order mark', (encoding, header) => {
  expect(Object.keys(readText(iconv.encode(lines(`time,${header}`, '0,1'), encoding)).values)).toEqual([
    header.replace(' [°C]', ''),
  ]);
});

it.each([
  ['line length', () => `time,A\n0,${'1'.repeat(10_000_000)}\n`, /line 2: .*limit of 8 MB/],
  ['columns', () => `time${',A'.repeat(60_000)}\n0${',1'.repeat(60_000)}\n`, /limit of 50,000/],
  ['name length', () => `time,${'A'.repeat(2000)}\n0,1\n`, /limit of 1000/],
])('refuses a file past the limit on %s', (_, makeFile, message) =>
  expect(() => readText(makeFile())).toThrow(message),
);

// A search that is not linear would run for hours on these.
it.each([' ', '.', '(', '1'])('refuses a name of a million of "%s"', (character) => {
  const text = `Time,A${character.repeat(1e6)}x\n2026-03-17 08:00,1\n`;
  expect(() => readText(text)).toThrow('longer than the limit');
});

it('refuses a value with very many qualities', () => {
  const text = `Time,A${',Quality'.repeat(17)}\n2026-03-17 08:00,1${',Good'.repeat(17)}\n`;
  expect(() => readText(text)).toThrow('more columns of quality than the limit');
});
