import { isDaCode, isUaCode, parseCode } from '../cells/status-code.ts';
import { splitUnit } from '../cells/units.ts';
import type { Column } from './columns.ts';
import { isBareRole } from './header-words.ts';

const QUALITY =
  /^(calidad|qualidade|qualit[àa]|qualite|kwaliteit|kvalit(et|a)|laatu|jakość|kalite|güte|качество|[质質]量|品[质質]|품질)$/;
const STATUS = /^(estado|stato|[ée]tat|statut|zustand|durum|статус|состояние|[状狀][态態]|ステータス|상태)$/;

/** The English for a header's key, if it is another language's word for quality or status. */
export const inEnglish = (key: string): string =>
  QUALITY.test(key) ? 'quality' : STATUS.test(key) ? 'status' : key;

export const codesIn = ({ cells }: Column): number[] => cells.map(parseCode).filter(Number.isFinite);

/** As building controllers write a point's status: `{ok}`, `{fault,stale}`. */
export const holdsBracedStatus = ({ cells }: Column): boolean =>
  cells.every((cell) => /^\{.*\}/.test(cell)) &&
  cells.some((cell) => /\b(ok|fault|down|stale)\b/i.test(cell));

/** No measurement is 0 nearly always, and otherwise has just these top bits set; nor is it written as `0x00000000`. */
export function holdsUaCodes(column: Column): boolean {
  const codes = codesIn(column);
  return (
    codes.length === column.cells.length &&
    codes.every(isUaCode) &&
    (codes.some((code) => code >>> 30 !== 0) || column.cells.includes('0x00000000')) &&
    codes.some((code) => code >>> 30 === 0)
  );
}

const OPC_WORD = /^(good|bad|uncertain)(?![a-z])/i;
const OPC_NAME = /^(Good|Bad|Uncertain)[A-Z]/;

/**
 * Whether the cells alone show a quality, under a header that is not known. `label` is what the header adds to the
 * name of the column before it. `isSpare`: the table has its column of values, so this one is hardly a tag.
 */
export function showsQuality(column: Column, label: string, isSpare: boolean): boolean {
  const { cells } = column;
  const isNamedAsTag = /\d/.test(label) || isBareRole(label) || splitUnit(label).unit !== null;
  if (cells.length === 0 || isNamedAsTag) return false;
  if (holdsBracedStatus(column) || holdsUaCodes(column)) return true;
  // A product may be good or bad too, but it is never uncertain.
  if (cells.every((cell) => OPC_WORD.test(cell) || OPC_NAME.test(cell)))
    return isSpare || cells.some((cell) => !/^(good|bad)$/i.test(cell));
  const codes = codesIn(column);
  const good = codes.filter((code) => code === 192).length;
  const isNamesake = label !== column.header;
  // A set point may stand at 192, but does not jump from there to another of the codes, and says what it is.
  const hasFailure = codes.some((code) => code < 192 && code % 4 === 0);
  return (
    codes.length === cells.length &&
    codes.every(isDaCode) &&
    good >= cells.length / 2 &&
    (isSpare || ((hasFailure || isNamesake) && column.unit === ''))
  );
}
