import { InputError } from '../../src-shared/errors.ts';

/** Something wrong with the file being read. `namingFile` puts the file's name in front. */
export class FileProblem extends Error {
  readonly line: number | undefined;

  constructor(cause: string, line?: number) {
    super(cause);
    this.line = line;
  }
}

export function namingFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FileProblem)) throw error;
    throw new InputError(`${name}${error.line ? `, line ${error.line}` : ''}: ${error.message}`);
  }
}

/** A cell's text, cut short, for a message. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, ' ')}"`;
}
