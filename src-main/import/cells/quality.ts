import type { Choice } from '../../../src-shared/sources/read-choices.ts';
import { marksDetectionLimit } from './detection-limit.ts';
import { isDaGood, isUaCode, isUaGood, parseCode } from './status-code.ts';
import { atHalfWidth } from './width.ts';
import { isNull, isSystemState, parseBoolean } from './words.ts';

export type QualityScheme = Choice<'quality'>;

/**
 * `code`: words, or numbers in the file's scheme. `wincc`: 128 and above is good. `confidence`: PHD's per cent.
 * `good` and `questionable`: flags. `status`: a column of which only PI's part is known, that 0 is good and
 * a negative code bad. `ip21`: InfoPlus.21's status. `limit`: a qualifier, such as `<`.
 */
export type QualityKind =
  'code' | 'wincc' | 'confidence' | 'good' | 'questionable' | 'status' | 'ip21' | 'limit';

/** The last two are for a cell that is not understood, of which the user must be told. */
export type Verdict = 'good' | 'bad' | 'takenAsGood' | 'takenAsBad';

export const GOOD =
  /^(good|(ok|gut|valid|normal|bon(ne)?|buen[oa]|buon[oa]|bo[am]|goed|dobr[ay])\b|хорош|良好|正常|好|양호|정상)/i;
export const NOT_GOOD =
  /^(bad|uncertain|doubt|question|suspect|invalid|error|fail|stale|schlecht|unsicher|not ?good|(mal[ao]|ruim|slecht)\b|mauvais|cattiv|inci?ert|плох|不良|[异異]常|故障|[坏壞]|불량)/i;

/** A building controller's flags. An alarm or an override leaves the value valid. */
const VALID_FLAG = /^(|ok|alarm|unacked_?alarm|overridden)$/i;
const INVALID_FLAG = /^(fault|down|stale|disabled|null)$/i;

const goodIf = (isGood: boolean): Verdict => (isGood ? 'good' : 'bad');

/** Of `192 (Good)` and `[Good]`, the word counts. */
export const withoutCode = (text: string): string =>
  text.replace(/^(?:[\dx]+\s*)?[([](\p{L}.*)[)\]]$/u, '$1');

/** A blank quality says nothing against its value. */
export function judgeQuality(written: string, kind: QualityKind, scheme: QualityScheme): Verdict {
  if (kind === 'limit') return goodIf(!marksDetectionLimit(written));
  const [, flags] = /^\{(.*)\}/.exec(written) ?? [];
  if (flags !== undefined && !NOT_GOOD.test(flags)) return judgeFlags(flags.trim().split(/\s*,\s*/));
  const text = withoutCode(atHalfWidth(flags ?? written));
  if (text === '' || GOOD.test(text)) return 'good';
  const code = parseCode(text);
  return Number.isNaN(code) ? judgeWord(text, kind) : judgeCode(code, kind, scheme);
}

function judgeFlags(flags: string[]): Verdict {
  if (flags.some((flag) => INVALID_FLAG.test(flag))) return 'bad';
  return flags.every((flag) => VALID_FLAG.test(flag) || GOOD.test(flag)) ? 'good' : 'takenAsBad';
}

function judgeWord(text: string, kind: QualityKind): Verdict {
  if (['status', 'ip21', 'questionable'].includes(kind) && (isNull(text) || text === '-')) return 'good';
  if (NOT_GOOD.test(text) || isSystemState(text)) return 'bad';
  if (kind === 'status' || kind === 'ip21') return 'takenAsGood';
  const flag = parseBoolean(text);
  return Number.isNaN(flag) ? 'takenAsBad' : goodIf(flag === (kind === 'questionable' ? 0 : 1));
}

function judgeCode(code: number, kind: Exclude<QualityKind, 'limit'>, scheme: QualityScheme): Verdict {
  switch (kind) {
    case 'wincc':
      return goodIf(code >= 128);
    case 'confidence':
      return code === 100 || code <= 0 ? goodIf(code === 100) : 'takenAsBad';
    case 'good':
      return goodIf(code !== 0);
    case 'questionable':
      return goodIf(code === 0);
    case 'status':
      if (isUaCode(code) && code >>> 30 !== 0) return 'bad';
      return code <= 0 || code === 192 ? goodIf(code >= 0) : 'takenAsGood';
    case 'ip21':
      // 0 is good, 1 suspect and 2 bad. 4 is added to a value that was edited.
      return [0, 1, 2, 4, 5, 6].includes(code) ? goodIf(code % 4 === 0) : judgeCode(code, 'status', scheme);
    case 'code':
      if (scheme === 'wincc') return judgeCode(code, 'wincc', scheme);
      // Wonderware's 133 is the good value at the start of a query.
      if (scheme !== 'opc') return goodIf(scheme === 'one' ? code === 1 : code === 133 || isUaGood(code));
      // OPC leaves these codes unused, and Siemens calls them good.
      return code >= 128 && code < 192 ? 'takenAsBad' : goodIf(isDaGood(code));
  }
}
