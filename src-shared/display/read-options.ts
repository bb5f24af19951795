import type { ReadOptions } from '../api/methods/fields.ts';
import { COLUMN_ROLES, READ_CHOICES, type ChoiceOption } from '../sources/read-choices.ts';

export const READ_OPTION_LABELS: Record<keyof ReadOptions, string> = {
  timezone: 'Time zone',
  dateOrder: 'Date order',
  decimal: 'Decimal mark',
  separator: 'Separator',
  encoding: 'Encoding',
  headerLine: 'Names on line',
  unitLine: 'Units on line',
  columns: 'Column roles',
  timeColumn: 'Time column',
  timeUnit: 'Time as a number',
  quality: 'Quality code',
  sheet: 'Sheet',
};

const OPTIONS = Object.keys(READ_OPTION_LABELS) as (keyof ReadOptions)[];

export const flagOf = (option: keyof ReadOptions): string =>
  `--${option.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;

/** One choice in words, and the options that are left without it. */
export interface DescribedChoice {
  text: string;
  without: ReadOptions;
}

export function describeChoices(options: ReadOptions): DescribedChoice[] {
  return OPTIONS.flatMap((option): DescribedChoice[] => {
    const value = options[option];
    if (Array.isArray(value)) {
      return value.map((given) => ({
        text: `Column ${given.column}: ${COLUMN_ROLES[given.role].toLowerCase()}`,
        without: {
          ...options,
          columns: value.length > 1 ? value.filter((other) => other !== given) : undefined,
        },
      }));
    }
    if (value === undefined) return [];
    const choices: Record<string, string> | undefined = READ_CHOICES[option as ChoiceOption];
    const words = value === 0 ? 'none' : (choices?.[value] ?? value);
    return [
      { text: `${READ_OPTION_LABELS[option]}: ${words}`, without: { ...options, [option]: undefined } },
    ];
  });
}

const OFFERS_FLAGS = / Choose (?:in the preview|under Reading options), or give --.*$/;

/** A question whose answers are buttons. */
export const withoutAnswers = (message: string): string => message.replace(OFFERS_FLAGS, '');

/** The importer's messages name the command line's flags. A screen names its own controls. */
export function withControlNames(message: string): string {
  return OPTIONS.reduce(
    (text, option) =>
      text.replaceAll(`(${flagOf(option)})`, `(${READ_OPTION_LABELS[option]}, under Reading options)`),
    message.replace(OFFERS_FLAGS, ' Choose under Reading options.'),
  );
}
