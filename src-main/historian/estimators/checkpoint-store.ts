import type { Divergence } from '../../../src-shared/estimators/diagnostics.ts';
import { SqlStore } from '../connection.ts';
import { toBlob, toFloats } from '../samples/blobs.ts';

/** All that an estimator knew after the row at `time`. The first has seen no row, and lies just before the start. */
export interface Checkpoint {
  rowCount: number;
  time: number;
  divergence: Divergence | null;
  /**
   * The states' means and their deviations, then the same of the predicted outputs. Like `filter`, it is empty before
   * the first row, after a divergence, and while the plant is not running.
   */
  estimate: Float64Array;
  innovations: Float64Array;
  meters: Float64Array;
  filter: Float64Array;
}

type Row = Pick<Checkpoint, 'rowCount' | 'time'> &
  Record<'estimate' | 'innovations' | 'meters' | 'filter', Uint8Array> & { divergence: string | null };

const OF_ESTIMATOR = 'FROM estimator_checkpoints WHERE estimator_id = @id';

export class CheckpointStore extends SqlStore {
  /** The last one before `time`, or else the oldest. */
  before(id: number, time: number): Checkpoint | undefined {
    const row = this.connection.get<Row>(
      `SELECT row_count AS rowCount, time, divergence, estimate, innovations, meters, filter ${OF_ESTIMATOR} AND row_count =
         coalesce((SELECT max(row_count) ${OF_ESTIMATOR} AND time < @time), (SELECT min(row_count) ${OF_ESTIMATOR}))`,
      { id, time },
    );
    if (!row) return undefined;
    const [estimate, innovations, meters, filter] = [
      row.estimate,
      row.innovations,
      row.meters,
      row.filter,
    ].map(toFloats);
    const divergence = JSON.parse(row.divergence ?? 'null') as Divergence | null;
    return { ...row, divergence, estimate, innovations, meters, filter };
  }

  add(id: number, { rowCount, time, divergence, estimate, innovations, meters, filter }: Checkpoint): void {
    this.connection.run(
      'INSERT INTO estimator_checkpoints VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      ...[id, rowCount, time, divergence && JSON.stringify(divergence)],
      ...[estimate, innovations, filter, meters].map(toBlob),
    );
  }

  keepOnly(id: number, isKept: (rowCount: number) => boolean): void {
    const rows = this.connection.all<Row>(`SELECT row_count AS rowCount ${OF_ESTIMATOR}`, { id });
    for (const { rowCount } of rows)
      if (!isKept(rowCount))
        this.connection.run(`DELETE ${OF_ESTIMATOR} AND row_count = @rowCount`, { id, rowCount });
  }
}
