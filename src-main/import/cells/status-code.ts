import { atHalfWidth } from './width.ts';

const HEXADECIMAL = /^(?:(?:0x|w?#?16#)([\da-f]+)|([048]0[\da-f]{6}|(?:00)?[cd]\d|(?:00)?[014-5]c))$/i;

/** `192`, `0x80000000`, `16#C0`, or hexadecimal digits that can be nothing else. NaN for any other text. */
export function parseCode(written: string): number {
  const text = atHalfWidth(written);
  const [, marked, bare] = HEXADECIMAL.exec(text) ?? [];
  if (marked || bare) return parseInt(marked || bare, 16);
  return text === '' ? NaN : Number(text.replace(/,(\d+)$/, '.$1'));
}

/** OPC DA's bad, uncertain and good codes, with their limit bits. */
export const isDaCode = (code: number): boolean =>
  Number.isInteger(code) &&
  ((code >= 0 && code <= 35) || (code >= 64 && code <= 91) || (code >= 192 && code <= 219));

/** The high byte is the vendor's. */
export const isDaGood = (code: number): boolean => code >= 192 && (code & 0xc0) === 0xc0;

const UA_UNUSED_BITS = 0x3e003860;
const UA_HAS_INFO = 0x400;
const UA_INFO_BITS = 0x3ff;

/** Whether the bits are laid out as in an OPC UA StatusCode, which some databases store with a sign. */
export const isUaCode = (code: number): boolean =>
  (code === code >>> 0 || code === (code | 0)) &&
  (code & UA_UNUSED_BITS) === 0 &&
  ((code & UA_INFO_BITS) === 0 || (code & UA_HAS_INFO) !== 0);

/** The top two bits are the severity. */
export const isUaGood = (code: number): boolean => isUaCode(code) && code >>> 30 === 0;
