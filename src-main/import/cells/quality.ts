import type { Choice } from '../../../src-shared/sources/read-choices.ts';
import { marksDetectionLimit } from './detection-limit.ts';
import { atHalfWidth } from './width.ts';
import { isNull, isSystemState, parseBoolean } from './words.ts';

export type QualityScheme = Choice<'quality'>;

/**
 * `code`: words, or numbers in the file's scheme. `wincc`: 128 and above is good. `confidence`: PHD's per cent.
 * `good` and `questionable`: flags. `status`: a column of which only PI's part is known, that 0 is good and
 * a negative code bad. `limit`: a qualifier, such as `<`.
 */
export type QualityKind = 'code' | 'wincc' | 'confidence' | 'good' | 'questionable' | 'status' | 'limit';

/** The last two are for a cell that is not understood, of which the user must be told. */
export type Verdict = 'good' | 'bad' | 'takenAsGood' | 'takenAsBad';

export const GOOD = /^(good|ok\b|gut\b|valid\b|normal\b|bon\b)/i;
export const NOT_GOOD =
  /^(bad|uncertain|doubt|question|suspect|invalid|error|fail|stale|schlecht|unsicher|not ?good)/i;

const goodIf = (isGood: boolean): Verdict => (isGood ? 'good' : 'bad');

/** A blank quality says nothing against its value. */
export function judgeQuality(written: string, kind: QualityKind, scheme: QualityScheme): Verdict {
  if (kind === 'limit') return goodIf(!marksDetectionLimit(written));
  const text = atHalfWidth(written);
  if (text === '' || GOOD.test(text)) return 'good';
  const code = Number(text.replace(/,(\d+)$/, '.$1'));
  return Number.isNaN(code) ? judgeWord(text, kind) : judgeCode(code, kind, scheme);
}

function judgeWord(text: string, kind: QualityKind): Verdict {
  if ((kind === 'status' || kind === 'questionable') && (isNull(text) || text === '-')) return 'good';
  if (NOT_GOOD.test(text) || isSystemState(text)) return 'bad';
  if (kind === 'status') return 'takenAsGood';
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
      return code <= 0 || code === 192 ? goodIf(code >= 0) : 'takenAsGood';
    case 'code':
      // Wonderware's 133 is the good value at the start of a query.
      if (scheme !== 'opc') return goodIf(scheme === 'one' ? code === 1 : code === 0 || code === 133);
      // OPC leaves these codes unused, and Siemens calls them good.
      return code >= 128 && code < 192 ? 'takenAsBad' : goodIf(code >= 192 && (code & 0xc0) === 0xc0);
  }
}
