import { InputError } from '../../src-shared/api/errors.ts';
import { flagOf } from '../../src-shared/display/read-options.ts';
import type { Question } from '../../src-shared/sources/read-choices.ts';

/** Something wrong with the file being read. `namingFile` puts the file's name in front. */
export class FileProblem extends Error {
  readonly line: number | undefined;

  constructor(cause: string, line?: number) {
    super(cause);
    this.line = line;
  }
}

/** The file ends before its first sample. */
export class EndsTooSoon extends FileProblem {}

export class IsLoopList extends FileProblem {
  constructor() {
    super(
      'this is a loop list, and holds no samples. Import it on the Loops screen, or with "sightglass loops import".',
    );
  }
}

/** `EndsTooSoon` with the file's name. A file that is still being written may get over it. */
export class NoDataYet extends InputError {}

/** The file can be read in two ways, and nothing in it says which. */
export class Ambiguity extends FileProblem {
  readonly question: Question;

  constructor(cause: string, line: number, { option, answers }: Omit<Question, 'layout'>) {
    const flags = answers.map(({ value }) => `${flagOf(option)} ${value}`).join(' or ');
    super(`${cause} Choose in the preview, or give ${flags}.`, line);
    this.question = { option, answers, layout: '' };
  }
}

export function namingFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FileProblem)) throw error;
    const message = `${name}${error.line ? `, line ${error.line}` : ''}: ${error.message}`;
    const named = error instanceof EndsTooSoon ? new NoDataYet(message) : new InputError(message);
    if (error instanceof Ambiguity) named.question = error.question;
    if (error instanceof IsLoopList) named.isLoopList = true;
    throw named;
  }
}

/** A cell's text, cut short, for a message. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, ' ')}"`;
}

export function attempt<T>(work: () => T): T | FileProblem {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileProblem) return error;
    throw error;
  }
}
