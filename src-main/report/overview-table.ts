import { verdictLabel } from '../../src-shared/display/standing.ts';
import type { LoopSummary } from '../../src-shared/loops/loops.ts';

type Cell = string | number | Date | null;

const percent = (share: number | null | undefined): number | null =>
  typeof share === 'number' ? 100 * share : null;
const date = (time: number | null | undefined): Date | null =>
  typeof time === 'number' ? new Date(time) : null;

const COLUMNS: Record<string, (loop: LoopSummary) => Cell | undefined> = {
  Loop: ({ name }) => name,
  Type: ({ type }) => type,
  Verdict: ({ verdict }) => verdictLabel(verdict),
  Score: ({ score }) => score,
  Importance: ({ importance }) => importance,
  Status: ({ status }) => status,
  Finding: ({ verdict }) => verdict?.headline,
  Advice: ({ verdict }) => verdict?.advice,
  'Period (s)': ({ verdict }) => verdict?.periodSeconds,
  'PV swing': ({ verdict }) => (verdict?.oscillating ? verdict.oscillations[0]?.amplitude : null),
  'PV unit': ({ pvUnit }) => pvUnit,
  'Chance of stiction (%)': ({ verdict }) => percent(verdict?.probability),
  'S (%)': ({ verdict }) => verdict?.stictionPercent,
  'S low (%)': ({ verdict }) => verdict?.stictionInterval?.[0],
  'S high (%)': ({ verdict }) => verdict?.stictionInterval?.[1],
  'J (%)': ({ verdict }) => verdict?.slipJumpPercent,
  'J low (%)': ({ verdict }) => verdict?.slipJumpInterval?.[0],
  'J high (%)': ({ verdict }) => verdict?.slipJumpInterval?.[1],
  'Likely source': ({ sharedCycle }) => sharedCycle?.source.name,
  Variability: ({ latestDay }) => latestDay?.variability,
  'Harris index': ({ latestDay }) => latestDay?.harrisIndex,
  'In manual (%)': ({ latestDay }) => percent(latestDay?.manualShare),
  'At a limit (%)': ({ latestDay }) => percent(latestDay?.limitShare),
  'Travel per hour': ({ latestDay }) => latestDay?.travelPerHour,
  'OP unit': ({ opUnit }) => opUnit,
  'Reversals per hour': ({ latestDay }) => latestDay?.reversalsPerHour,
  'Verdict before overrule': ({ engineVerdict }) => engineVerdict && verdictLabel(engineVerdict),
  'Reason for overrule': ({ overrule }) => overrule?.reason,
  'Last repair': ({ repairedAt }) => date(repairedAt),
  'Judged from': ({ verdict }) => date(verdict?.range?.from),
  'Judged to': ({ verdict }) => date(verdict?.range?.to),
  'Finding code': ({ verdict }) => verdict?.finding,
  'All findings': ({ verdict }) => verdict?.findings.join(' '),
  Action: ({ verdict }) => verdict?.action,
  Intermittent: ({ verdict }) => verdict && (verdict.isIntermittent ? 'yes' : 'no'),
  Area: ({ area }) => area,
  Description: ({ description }) => description,
  'Error (% of span)': ({ latestDay }) => latestDay?.errorPercent,
  'Out of normal state (%)': ({ latestDay }) => percent(latestDay?.abnormalShare),
  'Last work': ({ repairedAt, lastWork }) => (repairedAt === null ? null : lastWork),
};

const DIGITS = 3;

function rounded(cell: Cell | undefined): Cell {
  return typeof cell === 'number' ? Number(cell.toPrecision(DIGITS)) : (cell ?? null);
}

/** A header, then a row for each loop. */
export function overviewTable(plant: LoopSummary[]): Cell[][] {
  const readers = Object.values(COLUMNS);
  return [Object.keys(COLUMNS), ...plant.map((loop) => readers.map((read) => rounded(read(loop))))];
}
