import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ReadOptions } from '../../../src-shared/api/inputs.ts';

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

export function addCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--json', 'print one JSON object and nothing else')
    .option('--db <file>', "the database (default: in the user's data folder)")
    .option('--seed <n>', 'the seed of any randomness (default: fixed)', wholeNumber(-(2 ** 31), 2 ** 32));
}

/** A command that reads data files. Its options include the `ReadOptions`, under the same names. */
export function addReadingCommand(program: Command, name: string, description: string): Command {
  return addCommand(program, name, description)
    .option('--timezone <zone>', "the zone of times that carry no offset (default: the machine's)")
    .addOption(
      new Option('--date-order <order>', 'whether day or month comes first').choices(['dmy', 'mdy']),
    );
}

export type ReadingOptions = CommonOptions & ReadOptions;
