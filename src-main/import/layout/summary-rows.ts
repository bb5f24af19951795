import type { StoredRow } from '../table/table.ts';
import { isTimeHeader, keyOf } from './header-words.ts';
import { holdsTime } from './row-kinds.ts';

const STATISTIC =
  /^((min|max)(imum|imo)?|m[íá][nx]imo|av(era)?g[e]?|mean|median|(grand|sub)?total[es]?|sum(me|a)?|somme|count|anzahl|range|st(andar)?d?dev(iation)?|std|mittel(wert)?|durchschnitt|gesamt|moyenne|media|promedio|(最大|最小|平均)[値值]?|合[計计])$/;

const MOST_ROWS = 20;

/** The label of a row such as `Average,13`. */
export const isStatistic = (label: string): boolean => STATISTIC.test(keyOf(label));

/** In any language: last rows with a word where the rows before them have a time. In a short table they would pass for the data. */
export function withoutSummary(head: StoredRow[]): StoredRow[] {
  const last = head.findLastIndex(({ cells }) => cells.some(holdsTime));
  const tail = head.slice(last + 1);
  if (last < 1 || tail.length > MOST_ROWS) return head;
  const column = head[last].cells.findIndex(holdsTime);
  const isSummary =
    holdsTime(head[last - 1].text(column)) &&
    tail.every((row) => !/\d/.test(row.text(column)) && !row.cells.some(isTimeHeader));
  return isSummary ? head.slice(0, last + 1) : head;
}
