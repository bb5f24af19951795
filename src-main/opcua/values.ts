import { DataType, VariantArrayType, type DataValue, type StatusCode, type Variant } from 'node-opcua-client';
import type { SampleValue } from '../../src-shared/series/tags.ts';

/** Severity is the top two bits. The library's `isGood` is false for GoodLocalOverride. */
export const isGood = ({ value }: StatusCode): boolean => value >>> 30 === 0;

/** Part 4, 7.39.1: the info bits of a value after which the server's queue dropped others. */
export const followsOverflow = ({ value }: StatusCode): boolean => (value & 0xc80) === 0x480;

const NO_SAMPLE = /^Bad(WaitingForInitialData|NoData|BoundNotFound|BoundNotSupported)/;

export const isSample = ({ statusCode }: DataValue): boolean =>
  isGood(statusCode) || !NO_SAMPLE.test(statusCode.name);

export const isGone = ({ statusCode }: DataValue): boolean => statusCode.name === 'BadNodeIdUnknown';

export const timeOf = ({ sourceTimestamp, serverTimestamp }: DataValue): number | undefined =>
  (sourceTimestamp ?? serverTimestamp)?.getTime();

const WORD = 2 ** 32;

/** `undefined` for what no tag can hold: an array, a structure, a date. */
export function scalarOf({ arrayType, dataType, value }: Variant): SampleValue | undefined {
  if (dataType === DataType.Null) return null;
  if (arrayType !== VariantArrayType.Scalar) return undefined;
  if (dataType === DataType.Int64 || dataType === DataType.UInt64) {
    const [high, low] = value as [number, number];
    return (dataType === DataType.Int64 ? high | 0 : high) * WORD + low;
  }
  if (dataType === DataType.LocalizedText) return (value as { text: string | null }).text || null;
  if (dataType === DataType.String) return (value as string | null) || null;
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'number') return undefined;
  if (!Number.isFinite(value)) return null;
  return dataType === DataType.Float ? shortestDecimal(value) : value;
}

/** A 32-bit 0.1 is 0.10000000149 as a double. The server's own screens and exports show 0.1. */
function shortestDecimal(float: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return Number(float.toPrecision(9));
}
