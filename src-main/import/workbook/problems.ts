import { FileProblem } from '../file-problem.ts';

export function damaged(detail: string, line?: number): FileProblem {
  return new FileProblem(`the workbook is damaged: ${detail}. Copy or export it again.`, line);
}

/** `excess` reads on with "than the limit": `the row has more columns`. */
export function pastLimit(excess: string, limit: number | string, line?: number): FileProblem {
  return new FileProblem(`${excess} than the limit of ${limit.toLocaleString('en-US')}.`, line);
}
