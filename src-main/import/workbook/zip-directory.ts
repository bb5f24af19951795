import type { InputFile } from '../bytes/input-file.ts';
import { formatBytes } from '../limits.ts';
import { WORKBOOK_LIMITS } from './limits.ts';
import { damaged, pastLimit } from './problems.ts';

export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  packedBytes: number;
  unpackedBytes: number;
  headerPosition: number;
}

// Records and offsets are those of PKWARE's APPNOTE, section 4.3.
const END = { signature: Buffer.from('PK\x05\x06'), bytes: 22, longestComment: 0xffff };
const ZIP64_LOCATOR = { signature: 0x07064b50, bytes: 20 };
const ZIP64_END = { signature: 0x06064b50, bytes: 56 };
const ENTRY = { signature: 0x02014b50, bytes: 46 };
const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30 };
const ZIP64_FIELD = 1;
const SEE_ZIP64_FIELD = 0xffffffff;

const BROKEN = 'its list of parts cannot be read';

export function isZip(file: InputFile): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(file.read(0, 4).toString('latin1'));
}

/** Only the central directory is trusted: a zip written as a stream has no sizes in its local headers. */
export function readZipDirectory(file: InputFile): ZipEntry[] {
  const { position, bytes } = locateDirectory(file);
  if (position + bytes > file.size) throw damaged(BROKEN);
  if (bytes > WORKBOOK_LIMITS.directoryBytes)
    throw pastLimit("the workbook's list of parts is larger", formatBytes(WORKBOOK_LIMITS.directoryBytes));
  const entries: ZipEntry[] = [];
  for (let rest = file.read(position, bytes); rest.length > 0;) {
    if (rest.length < ENTRY.bytes || rest.readUInt32LE(0) !== ENTRY.signature) throw damaged(BROKEN);
    const nameEnd = ENTRY.bytes + rest.readUInt16LE(28);
    const extraEnd = nameEnd + rest.readUInt16LE(30);
    const widen = zip64Reader(rest.subarray(nameEnd, extraEnd));
    entries.push({
      name: rest.toString('utf8', ENTRY.bytes, nameEnd),
      isEncrypted: (rest.readUInt16LE(8) & 1) === 1,
      method: rest.readUInt16LE(10),
      crc: rest.readUInt32LE(16),
      // In the order of the zip64 field.
      unpackedBytes: widen(rest.readUInt32LE(24)),
      packedBytes: widen(rest.readUInt32LE(20)),
      headerPosition: widen(rest.readUInt32LE(42)),
    });
    rest = rest.subarray(extraEnd + rest.readUInt16LE(32));
  }
  return entries;
}

export function dataPosition(file: InputFile, entry: ZipEntry): number {
  const header = readRecord(file, entry.headerPosition, LOCAL_HEADER);
  const position = entry.headerPosition + header.length + header.readUInt16LE(26) + header.readUInt16LE(28);
  if (position + entry.packedBytes > file.size) throw damaged(BROKEN);
  return position;
}

function locateDirectory(file: InputFile): { position: number; bytes: number } {
  const tailBytes = Math.min(file.size, ZIP64_LOCATOR.bytes + END.bytes + END.longestComment);
  const tail = file.read(file.size - tailBytes, tailBytes);
  const end = tail.length < END.bytes ? -1 : tail.lastIndexOf(END.signature, tail.length - END.bytes);
  if (end < 0) throw damaged('its end is missing, as if it were cut short or still being written');
  const locator = end - ZIP64_LOCATOR.bytes;
  if (locator < 0 || tail.readUInt32LE(locator) !== ZIP64_LOCATOR.signature)
    return { position: tail.readUInt32LE(end + 16), bytes: tail.readUInt32LE(end + 12) };
  const record = readRecord(file, readUInt64(tail, locator + 8), ZIP64_END);
  return { position: readUInt64(record, 48), bytes: readUInt64(record, 40) };
}

function readRecord(file: InputFile, position: number, kind: { signature: number; bytes: number }): Buffer {
  const record = file.read(position, kind.bytes);
  if (record.length < kind.bytes || record.readUInt32LE(0) !== kind.signature) throw damaged(BROKEN);
  return record;
}

/** Gives each value back, or the next one of the zip64 field where the value points there. */
function zip64Reader(extra: Buffer): (value: number) => number {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_FIELD)
    at += 4 + extra.readUInt16LE(at + 2);
  at += 4;
  return (value) => {
    if (value !== SEE_ZIP64_FIELD) return value;
    at += 8;
    if (at > extra.length) throw damaged(BROKEN);
    return readUInt64(extra, at - 8);
  };
}

function readUInt64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}
