import { InputError } from '../../../src-shared/api/errors.ts';
import { parseDuration } from '../../../src-shared/series/duration.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';

export function notATime(flag: string, text: string, otherwise: string): string {
  return `${flag} "${text}" is not a time. Write it like 2026-03-05T14:00, or ${otherwise}.`;
}

/** A flag's time, in ISO 8601. */
export async function timeOption(
  text: string,
  timezone: string | undefined,
  refusal: string,
): Promise<number> {
  // Loaded only now, so that `--help` answers at once.
  const { DateTime, Info } = await import('luxon');
  const zone = Info.normalizeZone(timezone?.replace(/^(?=[-+]\d)/, 'UTC') ?? 'system');
  if (!zone.isValid)
    throw new InputError(`"${timezone}" is not a time zone. Use a name such as Europe/Berlin, UTC or UTC+1.`);
  const time = DateTime.fromISO(text.trim().replace(' ', 'T'), { zone });
  // A bare time of day would be taken as today's.
  if (time.isValid && /^\s*\d{4}-\d\d-\d\d/.test(text)) return time.toMillis();
  throw new InputError(refusal);
}

/** `--from` and `--to`: each a time, or a duration for tags in elapsed time. */
export async function rangeOption(
  options: Partial<Record<'from' | 'to' | 'timezone', string>>,
  refusal: (flag: string, text: string) => string,
): Promise<Partial<TimeRange>> {
  const read = async (flag: 'from' | 'to'): Promise<number | undefined> => {
    const text = options[flag];
    if (text === undefined) return undefined;
    const elapsed = parseDuration(text);
    return Number.isNaN(elapsed) ? timeOption(text, options.timezone, refusal(`--${flag}`, text)) : elapsed;
  };
  return { from: await read('from'), to: await read('to') };
}
