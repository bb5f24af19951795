import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Random } from '../../../src-main/engines/numerics/random.ts';

const below = (random: Random, limit: number): number => Math.floor(random.uniform() * limit);
export const pick = <T>(random: Random, items: readonly T[]): T => items[below(random, items.length)];

const NUMBERS = '0 -1 0.5 1e9 1e308 1e999 1e-320 65536 1048577 4294967296 9007199254740993 NaN'.split(' ');
const WORDS = [
  ...'__proto__ constructor toString null true Time Tag Value Quality #N/A XFD1048576 ZZZZZZZ1'.split(' '),
  ...'2026-02-30 0000-00-00 9999-12-31T23:59:59Z 24:00 +99:99 &a *a !!binary <<: --- &#0; &lol;'.split(' '),
  ...['', '"', "'", ',', ';', '\t', '\n', '\r', '\0', '[', ']', '{', '}', '(', ')', ':', '<', '\xff'],
];
const BRACKETS = [
  ['[', ']'],
  ['(', ')'],
  ['{"a":', '}'],
  ['<c>', '</c>'],
  ['-', ''],
];
const ALIAS_BOMB = Array.from(
  { length: 12 },
  (_, i) => `a${i}: &a${i} [${Array(9).fill(i ? `*a${i - 1}` : 'x')}]\n`,
).join('');

const TOKEN = /[\w.]+|[^]/g;
const MOST_CHARACTERS = 2_000_000;

/** Changes one match of the pattern. */
function change(random: Random, text: string, pattern: RegExp, replace: (old: string) => string): string {
  const match = pick(random, [...text.slice(0, 50_000).matchAll(pattern)]);
  return match
    ? text.slice(0, match.index) + replace(match[0]) + text.slice(match.index + match[0].length)
    : text;
}

type Mutation = (text: string, random: Random, times: number) => string;

const repeat = (part: string, times: number): string =>
  part.repeat(Math.ceil(Math.min(times, MOST_CHARACTERS / (part.length + 1))));

/** Each character of these texts is one byte. */
const BYTE_MUTATIONS: Mutation[] = [
  (text, random) => change(random, text, /[^]/g, () => String.fromCharCode(below(random, 256))),
  (text, random) =>
    change(random, text, /[^]{1,4}/g, (old) => pick(random, ['\0', '\xff']).repeat(old.length)),
  (text, random) => text.slice(0, below(random, text.length)),
];

const TEXT_MUTATIONS: Mutation[] = [
  ...BYTE_MUTATIONS,
  (text, random) => change(random, text, TOKEN, () => pick(random, WORDS)),
  (text, random) => change(random, text, /\w+/g, () => pick(random, WORDS)),
  (text, random) => change(random, text, /\w+/g, () => pick(random, text.match(/\w+/g) ?? [''])),
  (text, random) => change(random, text, /\d+(\.\d+)?/g, () => pick(random, NUMBERS)),
  (text, random) =>
    change(random, text, /\d+(\.\d+)?/g, (old) => String(Number(old) + pick(random, [-1, 1]))),
  (text, random) => change(random, text, /.*\n|<[^>]*>/g, () => ''),
  (text, random) => change(random, text, /.*\n/g, (old) => pick(random, text.split('\n')) + '\n' + old),
  (text, random) => change(random, text, /.*\n/g, (old) => old + ALIAS_BOMB),
  // Very long cells, very many columns, and very many rows.
  (text, random, times) => change(random, text, TOKEN, (old) => repeat(old, times)),
  (text, random, times) =>
    change(random, text, /\w+/g, (old) => old + repeat(pick(random, [' ', '.', ' (', '_1']), times) + 'x'),
  (text, random, times) => change(random, text, /[^,;\n]*[,;]|<c .*?<\/c>/g, (old) => repeat(old, times)),
  (text, _, times) => text.slice(0, 500).replace(/[,;\t][^,;\t\n]*$/gm, (old) => repeat(old, times / 2)),
  (text, random, times) => change(random, text, /<row.*?<\/row>|.*\n/g, (old) => repeat(old, times)),
  (text, random, times) => {
    const [open, close] = pick(random, BRACKETS);
    return change(random, text, /[\w.]+/g, (old) => repeat(open, times) + old + repeat(close, times));
  },
];

function apply(bytes: Uint8Array, mutations: Mutation[], random: Random, mostTimes: number): Uint8Array {
  let text = strFromU8(bytes, true);
  do text = pick(random, mutations)(text, random, mostTimes ** random.uniform());
  while (random.uniform() < 0.4 && text.length < 20_000);
  return strToU8(text, true);
}

/** `mostTimes` bounds how often a part is repeated. */
export function mutate(bytes: Uint8Array, random: Random, mostTimes: number): Uint8Array {
  const isZip = strFromU8(bytes.subarray(0, 2)) === 'PK';
  if (!isZip) return apply(bytes, TEXT_MUTATIONS, random, mostTimes);
  if (random.uniform() < 0.3) {
    // The directory at the end states every size and place.
    const start = pick(random, [0, bytes.length - 700, bytes.length - 100]);
    return Buffer.concat([bytes.subarray(0, start), apply(bytes.subarray(start), BYTE_MUTATIONS, random, 1)]);
  }
  const parts = unzipSync(bytes);
  const name = pick(
    random,
    Object.keys(parts).filter((part) => /sheet|workbook|strings|styles|rels/i.test(part)),
  );
  if (random.uniform() < 0.05) Reflect.deleteProperty(parts, name);
  else parts[name] = apply(parts[name], TEXT_MUTATIONS, random, mostTimes);
  return zipSync(parts, { level: 1, mtime: new Date(2026, 0, 1) });
}
