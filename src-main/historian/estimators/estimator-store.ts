import type { Removal } from '../../../src-shared/api/methods/maintenance.ts';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { Binding } from '../../../src-shared/estimators/estimation.ts';
import type { EstimatorOutline, EstimatorProgress } from '../../../src-shared/estimators/progress.ts';
import type { LiveSource } from '../../../src-shared/events/events.ts';
import { tagsIn } from '../../../src-shared/series/tag-references.ts';
import { SqlStore } from '../connection.ts';

export interface EstimatorState {
  name: string;
  version: number;
  isRunning: boolean;
  restartedAt: number | null;
  progress: EstimatorProgress | null;
  problem: string | null;
}

export interface StoredEstimator extends LiveSource, EstimatorState {
  /** Of the version in use. */
  outline: EstimatorOutline;
  bindings: Binding[];
  runsWhen?: string;
  revision: string;
}

type Row = Omit<StoredEstimator, 'isRunning' | 'outline' | 'bindings' | 'progress' | 'runsWhen'> &
  Record<'outline' | 'bindings' | 'progress', string> & { isRunning: number; runsWhen: string | null };

const ESTIMATOR = `SELECT 'estimator' AS source, id, name, estimators.version, is_running AS isRunning,
    restarted_at AS restartedAt, coalesce(progress, 'null') AS progress, problem, outline, bindings,
    runs_when AS runsWhen, CAST(revision AS TEXT) AS revision
  FROM estimators JOIN estimator_versions ON estimator_id = id AND estimator_versions.version = estimators.version`;

/** The deployed state estimators. */
export class EstimatorStore extends SqlStore {
  /** Oldest first. */
  list(): StoredEstimator[] {
    return this.connection.all<Row>(`${ESTIMATOR} ORDER BY id`).map(fromRow);
  }

  find(id: number): StoredEstimator | undefined {
    return this.connection.all<Row>(`${ESTIMATOR} WHERE id = ?`, id).map(fromRow).at(0);
  }

  get(id: number): StoredEstimator {
    const estimator = this.find(id);
    if (!estimator) throw new InputError('This estimator no longer exists.');
    return estimator;
  }

  idOf(name: string): number | undefined {
    return this.connection.value<number | undefined>('SELECT id FROM estimators WHERE name = ?', name);
  }

  /** It is listed once it has its first version. */
  add(name: string): number {
    return this.connection.insert(
      'INSERT INTO estimators (name, version, is_running) VALUES (?, 1, 1)',
      name,
    );
  }

  update(estimator: EstimatorState & { id: number }): void {
    const { id, name, version, isRunning, restartedAt, progress, problem } = estimator;
    this.connection.run(
      `UPDATE estimators SET name = ?, version = ?, is_running = ?, restarted_at = ?, progress = ?, problem = ?,
         revision = random() WHERE id = ?`,
      ...[name, version, Number(isRunning), restartedAt, progress && JSON.stringify(progress), problem, id],
    );
  }

  delete(id: number): void {
    this.connection.run('DELETE FROM estimators WHERE id = ?', id);
  }

  dependingOn(tagNames: string[]): Pick<Removal, 'affectedEstimators'> {
    const names = new Set<string | null>(tagNames);
    const affected = this.list().filter(({ bindings, runsWhen = '' }) =>
      [...bindings.map(({ tag }) => tag), ...tagsIn(runsWhen)].some((tag) => names.has(tag)),
    );
    return affected.length > 0 ? { affectedEstimators: affected.map(({ name }) => name).sort() } : {};
  }
}

const fromRow = (row: Row): StoredEstimator => ({
  ...row,
  runsWhen: row.runsWhen ?? undefined,
  isRunning: row.isRunning === 1,
  outline: JSON.parse(row.outline) as EstimatorOutline,
  bindings: JSON.parse(row.bindings) as Binding[],
  progress: JSON.parse(row.progress) as EstimatorProgress | null,
});
