import type { Text } from '@codemirror/state';
import type { ModelProblem } from '../../../src-shared/estimators/model.ts';

/** What to underline. The text may have changed since it was checked, so the range is kept inside it. */
export function rangeOf({ line, column, length }: ModelProblem, text: Text): { from: number; to: number } {
  const row = text.line(Math.min(Math.max(line, 1), text.lines));
  // Something missing at the end of a line is marked on its last character.
  const from = Math.max(row.from, Math.min(row.from + column - 1, row.to - 1));
  return { from, to: Math.min(from + Math.max(length, 1), row.to) };
}
