import { DateTime } from 'luxon';
import { InputError } from '../../../src-shared/api/errors.ts';
import { parseDuration } from '../../../src-shared/series/duration.ts';

/** A flag's time: in ISO 8601, or an age such as `7d`. */
export function timeOption(flag: string, text: string, zone: string | undefined): number {
  if (/[a-z]$/.test(text) && parseDuration(text) >= 0) return Date.now() - parseDuration(text);
  const time = DateTime.fromISO(text.trim().replace(' ', 'T'), { zone });
  if (time.isValid && /^\s*\d{4}-\d\d-\d\d/.test(text)) return time.toMillis();
  throw new InputError(
    time.invalidReason === 'unsupported zone'
      ? `"${zone}" is not a time zone. Give one such as Europe/Berlin or UTC.`
      : `${flag} takes a time such as 2026-03-17T08:00, or an age such as 7d.`,
  );
}
