import { crc32 } from 'node:zlib';
import { Inflate } from 'fflate';
import type { InputFile } from '../bytes/input-file.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import { formatBytes } from '../limits.ts';
import { damaged, pastLimit } from './problems.ts';
import { dataPosition, type ZipEntry } from './zip-directory.ts';

const STORED = 0;
const DEFLATED = 8;

/** Deflate expands at most about a thousandfold, so one step yields at most some 16 MB. */
const STEP_BYTES = 16 * 1024;
/** The inflater keeps what it cannot use, such as bytes after the end of its stream. */
const MAX_BYTES_WITHOUT_OUTPUT = 1024 * 1024;

/** An entry's bytes. Each block is valid only until the next. The checksum is tested before the last. */
export function* unpack(file: InputFile, entry: ZipEntry, maxBytes: number): Generator<Uint8Array, void> {
  const part = `the part ${quoted(entry.name)}`;
  if (entry.isEncrypted) throw new FileProblem('the workbook has a password. Save it without one.');
  if (entry.method !== STORED && entry.method !== DEFLATED)
    throw new FileProblem('the workbook is packed in a way that Excel does not use. Save it again as .xlsx.');
  if (entry.unpackedBytes > maxBytes)
    throw pastLimit(`unpacked, ${part} of the workbook is larger`, formatBytes(maxBytes));

  const packed = packedSteps(file, entry);
  let bytes = 0;
  let crc = 0;
  for (const block of entry.method === STORED ? packed : inflate(packed, part)) {
    bytes += block.length;
    if (bytes > entry.unpackedBytes) throw damaged(`${part} is larger than its stated size`);
    crc = crc32(block, crc);
    if (bytes === entry.unpackedBytes && crc !== entry.crc) throw damaged(`${part} fails its checksum`);
    yield block;
  }
  if (bytes < entry.unpackedBytes) throw damaged(`${part} is cut short`);
}

function* packedSteps(file: InputFile, entry: ZipEntry): Generator<Uint8Array, void> {
  const start = dataPosition(file, entry);
  const end = start + entry.packedBytes;
  for (let at = start; at < end; at += STEP_BYTES) yield file.read(at, Math.min(STEP_BYTES, end - at));
}

function* inflate(steps: Iterable<Uint8Array>, part: string): Generator<Uint8Array, void> {
  const blocks: Uint8Array[] = [];
  const inflater = new Inflate((block) => {
    if (block.length > 0) blocks.push(block);
  });
  const push = (step: Uint8Array, isLast: boolean): void => {
    try {
      inflater.push(step, isLast);
    } catch {
      throw damaged(`${part} cannot be unpacked`);
    }
  };
  let bytesWithoutOutput = 0;
  for (const step of steps) {
    push(step, false);
    bytesWithoutOutput = blocks.length > 0 ? 0 : bytesWithoutOutput + step.length;
    if (bytesWithoutOutput > MAX_BYTES_WITHOUT_OUTPUT) throw damaged(`${part} cannot be unpacked`);
    yield* blocks.splice(0);
  }
  push(new Uint8Array(0), true);
  yield* blocks;
}
