import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { FileProblem, quoted } from '../file-problem.ts';
import { guessCodePage, USUAL_CODE_PAGE } from './code-page.ts';
import type { InputFile } from './input-file.ts';

export interface Encoding {
  name: string;
  /** The length of the byte order mark. */
  markBytes: number;
}

const HEAD_BYTES = 64 * 1024;

/** UTF-32 comes first: its little-endian mark begins with UTF-16's. */
const BYTE_ORDER_MARKS: [hex: string, name: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const BINARY_KINDS: [hex: string, what: string][] = [
  ['d0cf11e0', 'an old Excel workbook (.xls) or one with a password'],
  ['1f8b', 'a gzip archive'],
  ['25504446', 'a PDF document'],
  ['89504e47', 'an image'],
  ['53514c69746520666f726d6174', 'a database'],
];

export function detectEncoding(file: InputFile, chosen?: string): Encoding {
  if (chosen !== undefined && !iconv.encodingExists(chosen)) {
    throw new FileProblem(`${quoted(chosen)} is not an encoding. Use a name such as utf-8 or windows-1252.`);
  }
  const head = file.read(0, HEAD_BYTES);
  const start = head.toString('hex', 0, 16);
  const mark = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex));
  const encoding = mark
    ? { name: mark[1], markBytes: mark[0].length / 2 }
    : { name: chosen?.toLowerCase() ?? unmarkedUtf16(head) ?? eightBitEncoding(head), markBytes: 0 };
  const kind = BINARY_KINDS.find(([hex]) => start.startsWith(hex));
  if (kind || isBinary(iconv.decode(head, encoding.name))) {
    const what = kind ? ` It looks like ${kind[1]}.` : '';
    throw new FileProblem(`this is a binary file, not text.${what} Export the data as CSV.`);
  }
  return encoding;
}

/** Digits and separators leave every other byte of UTF-16 zero. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros.map((count) => count / (head.length / 2));
  if (odd > 0.6 && even < 0.1) return 'utf-16le';
  return even > 0.6 && odd < 0.1 ? 'utf-16be' : undefined;
}

function eightBitEncoding(head: Buffer): string {
  // A stray byte, or the cut at the end of the head, does not outweigh the characters that are good UTF-8.
  const text = head.toString('utf8').replace(/\ufffd$/, '');
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Another code page's bytes form such characters by chance, but seldom Latin ones.
  return count(/\ufffd/g) <= count(/[\xa0-\u017f]/g) + count(/[\u0180-\ufffc]/g) / 5
    ? 'utf-8'
    : guessCodePage(head);
}

function isBinary(text: string): boolean {
  // A logger that lost power leaves zeros at the end, and DOS left a Ctrl-Z.
  // eslint-disable-next-line no-control-regex
  const body = text.replace(/(?<![\0\x1a])[\0\x1a]+$/, '');
  const controls = body.match(/[^\P{Cc}\t\n\r\f\x80-\x9f]/gu)?.length ?? 0;
  return (
    (body === '' && text !== '') ||
    controls > Math.max(3, body.length / 100) ||
    (controls > 0 && controls > body.length / 5)
  );
}

/** The file's text as UTF-8, block by block, with how much of the file has been read. */
export function* utf8Blocks(
  file: InputFile,
  encoding: Encoding,
  start = encoding.markBytes,
): Generator<[Buffer, number], void> {
  const decoder = encoding.name === 'utf-8' ? null : iconv.getDecoder(encoding.name);
  let position = start;
  for (const block of file.blocks(position)) {
    position += block.length;
    yield [decoder ? Buffer.from(decoder.write(block)) : block, position / file.size];
  }
}

/** A file that begins as plain ASCII may turn out to be Windows-1252 further down. */
export function decodeCell(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end);
  if (!text.includes('\ufffd')) return text;
  const cell = bytes.subarray(start, end);
  return isUtf8(cell) ? text : iconv.decode(cell, USUAL_CODE_PAGE);
}
