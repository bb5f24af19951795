import { compareNames } from '../../src-shared/display/name-order.ts';
import {
  loopStanding,
  verdictLabel,
  verdictLabels,
  type Standing,
} from '../../src-shared/display/standing.ts';
import { SHOWN_STATUSES, shownStatus, type ShownStatus } from '../../src-shared/display/work.ts';
import { ACTIONS, type Action } from '../../src-shared/loops/findings.ts';
import type { LoopType } from '../../src-shared/loops/loop-definition.ts';
import type { LoopSummary } from '../../src-shared/loops/loops.ts';
import { IMPORTANCES, type Importance } from '../../src-shared/loops/records.ts';
import { searchFor } from '../components/search.ts';
import type { Sort } from '../components/table.ts';

/** An empty string or `null` lets every loop through. */
export interface LoopFilter {
  search: string;
  standing: Standing | null;
  /** The label of any of a loop's findings. */
  finding: string;
  action: Action | '';
  type: LoopType | '';
  importance: Importance | '';
  status: ShownStatus | '';
}

export const NO_FILTER: LoopFilter = {
  search: '',
  standing: null,
  finding: '',
  action: '',
  type: '',
  importance: '',
  status: '',
};

const SORT_VALUES: Record<string, (loop: LoopSummary) => string | number | null | undefined> = {
  name: ({ name }) => name,
  finding: ({ verdict }) => verdictLabel(verdict),
  action: ({ verdict }) => verdict && ACTIONS.indexOf(verdict.action),
  period: ({ verdict }) => verdict?.periodSeconds,
  stiction: ({ verdict }) => verdict?.stictionPercent,
  importance: ({ importance }) => IMPORTANCES.indexOf(importance),
  status: (loop) => SHOWN_STATUSES.indexOf(shownStatus(loop)),
  score: ({ score }) => score,
};

/** Loops with nothing to sort by come last in either direction. Ties keep their order. */
export function arrange(loops: LoopSummary[], filter: LoopFilter, sort: Sort): LoopSummary[] {
  const matches = searchFor(filter.search);
  const sign = sort.direction === 'ascending' ? 1 : -1;
  return loops
    .filter(
      ({ name, area, description, type, tags, verdict, importance, status, lastWork }) =>
        (!filter.standing || loopStanding({ verdict, status }) === filter.standing) &&
        (!filter.finding || verdictLabels(verdict).includes(filter.finding)) &&
        (!filter.action || verdict?.action === filter.action) &&
        (!filter.type || type === filter.type) &&
        (!filter.importance || importance === filter.importance) &&
        (!filter.status || shownStatus({ status, lastWork }) === filter.status) &&
        matches([name, area, description, ...Object.values(tags), ...verdictLabels(verdict)].join(' ')),
    )
    .map((loop) => ({ loop, value: SORT_VALUES[sort.key](loop) ?? null }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === 'string' ? compareNames(a, String(b)) : a - Number(b));
    })
    .map(({ loop }) => loop);
}
