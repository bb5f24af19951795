import { quoted } from '../../../../import/file-problem.ts';

const MOST_NAMED = 3;

export const listTags = (names: string[]): string =>
  `${names.slice(0, MOST_NAMED).map(quoted).join(', ')}${names.length > MOST_NAMED ? ' and more' : ''}`;
