import { InputError } from '../../../src-shared/api/errors.ts';

/** A flag's time, in ISO 8601. `otherwise` names what else the flag takes. */
export async function timeOption(
  flag: string,
  text: string,
  timezone: string | undefined,
  otherwise: string,
): Promise<number> {
  // Loaded only now, so that `--help` answers at once.
  const { DateTime, Info } = await import('luxon');
  const zone = Info.normalizeZone(timezone?.replace(/^(?=[-+]\d)/, 'UTC') ?? 'system');
  if (!zone.isValid)
    throw new InputError(`"${timezone}" is not a time zone. Use a name such as Europe/Berlin, UTC or UTC+1.`);
  const time = DateTime.fromISO(text.trim().replace(' ', 'T'), { zone });
  // A bare time of day would be taken as today's.
  if (time.isValid && /^\s*\d{4}-\d\d-\d\d/.test(text)) return time.toMillis();
  throw new InputError(`${flag} "${text}" is not a time. Write it like 2026-03-05T14:00, or ${otherwise}.`);
}
