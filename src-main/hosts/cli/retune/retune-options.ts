import { InvalidArgumentError } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { FORM_CHOICES, type ControllerForm } from '../../../../src-shared/loops/controller-form.ts';
import { parseDuration } from '../../../../src-shared/series/duration.ts';
import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import { names } from '../options.ts';

/** An open end, as a number that survives JSON. */
const FAR = Number.MAX_SAFE_INTEGER;

/** `series,band,minutes`: each word settles the part of the form that has it as a choice. */
export function formWords(text: string): Partial<ControllerForm> {
  const parts: [string, readonly string[]][] = Object.entries(FORM_CHOICES);
  const form: Record<string, string> = {};
  for (const word of names(text.toLowerCase())) {
    const [part] = parts.find(([, choices]) => choices.includes(word)) ?? [];
    if (!part || part in form)
      throw new InvalidArgumentError(
        `Give at most one word of each kind: ${parts.map(([, choices]) => choices.join('|')).join(', ')}.`,
      );
    form[part] = word;
  }
  return form;
}

async function readTime(text: string, flag: string, timezone: string | undefined): Promise<number> {
  if (!Number.isNaN(parseDuration(text))) return parseDuration(text);
  // Loaded only now, so that `--help` answers at once.
  const { DateTime } = await import('luxon');
  const zone = timezone?.replace(/^(?=[-+]\d)/, 'UTC');
  const time = DateTime.fromISO(text.trim().replace(' ', 'T'), { zone });
  if (time.invalidReason === 'unsupported zone') throw new InputError(`"${timezone}" is not a time zone.`);
  // ISO 8601 would also take a bare year, or a time of today.
  if (time.isValid && /^\s*\d{4}-\d\d-\d\d/.test(text)) return time.toMillis();
  throw new InputError(
    `${flag} cannot be "${text}". Give a time such as "2024-03-05 14:00", or 90min of elapsed time.`,
  );
}

export async function readRange({
  from,
  to,
  timezone,
}: Partial<Record<'from' | 'to' | 'timezone', string>>): Promise<TimeRange | undefined> {
  if (from === undefined && to === undefined) return undefined;
  return {
    from: from === undefined ? -FAR : await readTime(from, '--from', timezone),
    to: to === undefined ? FAR : await readTime(to, '--to', timezone),
  };
}
