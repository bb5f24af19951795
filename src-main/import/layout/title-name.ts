import type { StoredRow } from '../table/table.ts';
import { isTagLabel, looksLikeInstrument } from './header-words.ts';
import { filled } from './row-kinds.ts';

/** `Tag: FI102`, `# Point = FI102`, or the same in two cells. */
const LABELLED = /^[#/\s]*([^:=：]{2,30}?)\s*[:=：]+\s*(\S.+)$/;

function nameIn(title: StoredRow): string[] {
  const cells = filled(title);
  if (cells.length > 2) return [];
  const [, label, name] = LABELLED.exec(cells.join(':')) ?? [];
  if (name) return isTagLabel(label) ? [name] : [];
  return cells.length === 1 && looksLikeInstrument(cells[0]) ? cells : [];
}

/** The one tag that the titles name, for a table such as `Time,Value`. */
export function findTitleName(titles: StoredRow[]): string | undefined {
  const names = [...new Set(titles.flatMap(nameIn))];
  return names.length === 1 ? names[0] : undefined;
}
