import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { parseDuration } from '../../../src-shared/series/duration.ts';
import { choicesOf, COLUMN_ROLE_NAMES, type ChoiceOption } from '../../../src-shared/sources/read-choices.ts';

export interface CommonOptions {
  json?: boolean;
  db?: string;
  seed?: number;
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function decimal(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number, such as 0.5 or 1e-3.');
}

export const numberFrom =
  (least: number, most: number, advice: string) =>
  (text: string): number => {
    if (decimal(text) >= least && decimal(text) <= most) return decimal(text);
    throw new InvalidArgumentError(advice);
  };

export const positive = numberFrom(Number.MIN_VALUE, Infinity, 'Give a number above 0.');
export const notNegative = numberFrom(0, Infinity, 'Give 0 or more.');

/** In milliseconds. */
export function duration(text: string): number {
  if (!Number.isNaN(parseDuration(text))) return parseDuration(text);
  throw new InvalidArgumentError('Give a duration with its unit, such as 90s, 8min, 2h or 1d.');
}

export const names = (text: string, earlier: string[] = []): string[] => [
  ...new Set([...earlier, ...text.split(',').flatMap((name) => name.trim() || [])]),
];

export function nameAndValue(text: string): [name: string, value: string] {
  const [name, ...rest] = text.split('=');
  const value = rest.join('=').trim();
  if (name.trim() !== '' && value !== '') return [name.trim(), value];
  throw new InvalidArgumentError('Give a name, then =, then its value.');
}

export function addCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--json', 'print one JSON object and nothing else')
    .option('--db <file>', "the database (default: in the user's data folder)")
    .option('--seed <n>', 'the seed of any randomness (default: fixed)', wholeNumber(-(2 ** 31), 2 ** 32));
}

/** A column's name may hold commas, so only one that follows a role separates. */
function columnRoles(text: string, earlier: ReadOptions['columns'] = []): ReadOptions['columns'] {
  const given = text.split(new RegExp(`(?<==(?:${COLUMN_ROLE_NAMES.join('|')})),`)).map((pair) => {
    const [, name = '', word] = /^\s*(.+?)\s*=(\w+)$/.exec(pair) ?? [];
    const role = COLUMN_ROLE_NAMES.find((known) => known === word);
    if (role) return { column: /^[1-9]\d*$/.test(name) ? Number(name) : name, role };
    throw new InvalidArgumentError(
      `Give a column's name or number, then =, then one of ${COLUMN_ROLE_NAMES.join(', ')}.`,
    );
  });
  return [...earlier, ...given];
}

const choice = (flags: string, description: string, option: ChoiceOption): Option =>
  new Option(flags, description).choices(choicesOf(option));

/** A command that reads data files. Its options include the `ReadOptions`, under the same names. */
export function addReadingCommand(program: Command, name: string, description: string): Command {
  return addCommand(program, name, description)
    .option('--timezone <zone>', "the zone of times that carry no offset (default: the machine's)")
    .addOption(choice('--date-order <order>', 'whether day, month or year comes first', 'dateOrder'))
    .optionsGroup('To correct what was recognised:')
    .addOption(choice('--decimal <mark>', 'the decimal mark', 'decimal'))
    .addOption(choice('--separator <name>', 'what separates the columns', 'separator'))
    .option('--encoding <name>', 'the code page, such as windows-1250')
    .option('--header-line <n>', 'the line that names the columns, or 0 for none', wholeNumber(0, 1_000_000))
    .option('--unit-line <n>', 'the line that gives their units, or 0 for none', wholeNumber(0, 1_000_000))
    .option(
      '--columns <roles>',
      `such as 2=tag,Flag=quality, of ${COLUMN_ROLE_NAMES.join(', ')}`,
      columnRoles,
    )
    .option('--time-column <name>', 'the name or number of the column of times')
    .addOption(choice('--time-unit <unit>', 'what a time that is a number counts', 'timeUnit'))
    .addOption(choice('--quality <good>', 'which quality code is good', 'quality'))
    .option('--sheet <name>', "a workbook's sheet (default: the first with data)")
    .optionsGroup('Options:');
}

export type ReadingOptions = CommonOptions & ReadOptions;

export const rememberedOption = (): Option =>
  new Option('--remembered', 'use the choices that were remembered for this header, where no flag is given');
