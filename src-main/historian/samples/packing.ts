/*
 * Exported values have few decimals, so most chunks are stored as small whole numbers, and the disk has a
 * quarter to write. A chunk that would not come back bit for bit is stored as it is.
 *
 * Bytes 0-3: the least whole number. 4: bytes per value (2, 4, or 8 for unpacked). 5: decimals. 8 on: values.
 */
const HEADER_BYTES = 8;
/** As doubles, or a loop converts its scale anew for each value. */
const SCALES = Float64Array.of(1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8);
const LARGEST = 2 ** 30 - 1;
/** Cut to either width, this is that width's highest code, which stands for a bad value. */
const BAD = -1;

/** Room for either width. */
let scratch = new ArrayBuffer(0);

const nearestWhole = (value: number, scale: number): number => Math.floor(value * scale + 0.5);

type Codes = Uint16Array | Uint32Array;

/** Returns the first index, from `start` on, whose value has no code. With no other branch, the loop is twice as fast. */
function fillRun(codes: Codes, values: Float64Array, start: number, decimals: number, least: number): number {
  const scale = SCALES[decimals];
  const offset = 0.5 - least;
  let i = start | 0;
  for (const count = values.length | 0; i < count; i++) {
    const value = values[i];
    const code = (value * scale + offset) | 0;
    if (((code + least) | 0) / scale !== value) break;
    codes[i] = code;
  }
  return i;
}

/** False if some value has more decimals than the scale takes away. */
function fillCodes(codes: Codes, values: Float64Array, decimals: number, least: number): boolean {
  for (let i = 0; (i = fillRun(codes, values, i, decimals, least)) < values.length; i++) {
    if (!Number.isNaN(values[i])) return false;
    codes[i] = BAD;
  }
  return true;
}

/** It equals 0, but its code would not bring its sign back. */
function hasNegativeZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (Object.is(values[i], -0)) return true;
  return false;
}

function withHeader(count: number, width: number, decimals: number, least: number): Buffer<ArrayBuffer> {
  const blob = Buffer.allocUnsafeSlow(HEADER_BYTES + count * width).fill(0, 0, HEADER_BYTES);
  blob.writeInt32LE(least);
  blob.set([width, decimals], 4);
  return blob;
}

/** `min` and `max` are those of the good values, and infinite if there is none. */
export function packValues(values: Float64Array, { min, max }: { min: number; max: number }): Buffer {
  if (scratch.byteLength < 4 * values.length) scratch = new ArrayBuffer(4 * values.length);
  const scales = min <= 0 && max >= 0 && hasNegativeZero(values) ? [] : SCALES;
  for (const [decimals, scale] of scales.entries()) {
    const [least, greatest] = min <= max ? [nearestWhole(min, scale), nearestWhole(max, scale)] : [0, 0];
    if (least < -LARGEST || greatest > LARGEST) break;
    const codes = new (greatest - least < 0xffff ? Uint16Array : Uint32Array)(scratch, 0, values.length);
    if (!fillCodes(codes, values, decimals, least)) continue;
    const blob = withHeader(values.length, codes.BYTES_PER_ELEMENT, decimals, least);
    blob.set(new Uint8Array(scratch, 0, codes.byteLength), HEADER_BYTES);
    return blob;
  }
  const blob = withHeader(values.length, 8, 0, 0);
  new Float64Array(blob.buffer, HEADER_BYTES).set(values);
  return blob;
}

/** `blob` must start at a multiple of eight bytes. */
export function unpackValues({ buffer, byteOffset, length }: Uint8Array): Float64Array {
  const header = new DataView(buffer, byteOffset);
  const [least, width, scale] = [header.getInt32(0, true), header.getUint8(4), SCALES[header.getUint8(5)]];
  const [start, count] = [byteOffset + HEADER_BYTES, (length - HEADER_BYTES) / width];
  if (width === 8) return new Float64Array(buffer, start, count);
  const codes = width === 2 ? new Uint16Array(buffer, start, count) : new Uint32Array(buffer, start, count);
  const bad = 2 ** (8 * width) + BAD;
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = codes[i] === bad ? NaN : (codes[i] + least) / scale;
  return values;
}
