import type { Member, Term } from '../../../../src-shared/sensors/sensor-file.ts';
import type { SearchTable } from '../../../../src-shared/sensors/training.ts';
import { indexes, leastBy } from '../../numerics/sequences.ts';
import { standardDeviation } from '../../numerics/statistics.ts';
import { foldError, scoredLabs, type Fold } from './folds.ts';
import { valuesOf, type Structure, type TrainingSet } from './training-set.ts';

export const HIGHEST_ORDER = 5;
const DELAYS_TRIED = 6;
/** The thesis, too, saves time by trying few input orders for the delays. */
const ORDERS_FOR_DELAYS = [1, 2, 3];
/** The thesis gives up a tenth of R2 for lower orders, which near 1 would be most of the accuracy. This is a tenth of the error. */
const PARSIMONY = 0.1;

/** Equation 2.15 of the thesis, with one order for all inputs. */
export interface Orders {
  delays: { input: number; delay: number }[];
  inputOrder: number;
  outputOrder: number;
}

export function structureOf({ delays, inputOrder, outputOrder }: Orders): Structure {
  const terms = delays.flatMap(({ input, delay }) =>
    indexes(delay, delay + inputOrder).map((lag): Term => ({ input, first: lag, last: lag })),
  );
  return { terms, order: outputOrder };
}

/**
 * Steps 3 and 4 of the thesis's section 2.4.1, scored in free run. Each input's delay is sought in turn, with the
 * others held, where the thesis tries every combination. Delays start at 0, since a sensor may see the inputs of now.
 */
export function findOrders(
  set: TrainingSet,
  start: Orders,
  folds: Fold[],
  fit: (structure: Structure, labs: number[]) => Member,
): { orders: Orders; tables: SearchTable[] } {
  const variance = standardDeviation(valuesOf(set, scoredLabs(folds))) ** 2 || 1;
  const r2Of = (orders: Orders): number =>
    1 - foldError(set, folds, (labs) => fit(structureOf(orders), labs)) / variance;
  const tables: SearchTable[] = [];
  let { delays } = start;

  for (const { input, delay: guess } of start.delays) {
    const lowest = Math.max(0, guess - DELAYS_TRIED / 2);
    const columns = indexes(lowest, lowest + DELAYS_TRIED);
    const others = delays;
    const withDelay = (delay: number): Orders['delays'] =>
      others.map((own) => (own.input === input ? { input, delay } : own));
    const r2 = ORDERS_FOR_DELAYS.map((inputOrder) =>
      columns.map((delay) => r2Of({ delays: withDelay(delay), inputOrder, outputOrder: 1 })),
    );
    const column = leastBy(indexes(0, columns.length), (j) => -r2.reduce((total, row) => total + row[j], 0));
    delays = withDelay(columns[column]);
    const title = `Delay of ${set.about[input].name}`;
    const labels = { rowLabel: 'Input order', columnLabel: 'Delay, in steps' };
    tables.push({ title, ...labels, rows: ORDERS_FOR_DELAYS, columns, r2, chosen: { row: null, column } });
  }

  const tried = indexes(1, HIGHEST_ORDER + 1);
  const r2 = tried.map((outputOrder) => tried.map((inputOrder) => r2Of({ delays, inputOrder, outputOrder })));
  const cells = r2.flatMap((values, row) =>
    values.map((value, column) => ({ row, column, error: 1 - value })),
  );
  const allowed = (1 + PARSIMONY) * leastBy(cells, ({ error }) => error).error;
  const { row, column } = leastBy(
    cells.toSorted((a, b) => a.error - b.error),
    (cell) => (cell.error <= allowed ? cell.row + cell.column * delays.length : NaN),
  );
  const labels = { rowLabel: 'Output order', columnLabel: 'Input order' };
  tables.push({ title: 'Orders', ...labels, rows: tried, columns: tried, r2, chosen: { row, column } });
  return { orders: { delays, outputOrder: tried[row], inputOrder: tried[column] }, tables };
}
