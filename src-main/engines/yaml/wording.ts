import { nearestName } from '../expressions/nearest-name.ts';

const MOST_LISTED = 20;

/** A name or value from the file, cut short for a message. */
export const quoted = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;

/** What to write in place of a name that is not among the known ones. */
export function suggestion(name: string, known: string[]): string {
  const nearest = nearestName(name, known);
  if (nearest) return `Did you mean ${quoted(nearest)}?`;
  return `Choose from ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ' and others' : ''}.`;
}

/** Both count from 1. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
