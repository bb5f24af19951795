import { InvalidArgumentError } from 'commander';
import { FORM_CHOICES, type ControllerForm } from '../../../../src-shared/loops/controller-form.ts';
import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import { names } from '../options.ts';
import { rangeOption } from '../time-option.ts';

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

export async function readRange(options: Parameters<typeof rangeOption>[0]): Promise<TimeRange | undefined> {
  const { from, to } = await rangeOption(
    options,
    (flag, text) =>
      `${flag} cannot be "${text}". Give a time such as "2024-03-05 14:00", or 90min of elapsed time.`,
  );
  return from === undefined && to === undefined ? undefined : { from: from ?? -FAR, to: to ?? FAR };
}
