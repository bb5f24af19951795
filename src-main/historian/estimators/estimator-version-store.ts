import { InputError } from '../../../src-shared/api/errors.ts';
import type { Binding, EstimatorVersion } from '../../../src-shared/estimators/estimation.ts';
import type { EstimatorOutline } from '../../../src-shared/estimators/progress.ts';
import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import { renameTagsIn } from '../../../src-shared/series/tag-references.ts';
import { SqlStore } from '../connection.ts';

type Row = Omit<EstimatorVersion, 'bindings' | 'settings' | 'runsWhen'> &
  Record<'bindings' | 'settings', string> & { runsWhen: string | null };

const VERSION = `SELECT version, created_at AS createdAt, note, text, bindings, settings, runs_when AS runsWhen
  FROM estimator_versions WHERE estimator_id = ?`;

const fromRow = (row: Row): EstimatorVersion => ({
  ...row,
  runsWhen: row.runsWhen ?? undefined,
  bindings: JSON.parse(row.bindings) as Binding[],
  settings: JSON.parse(row.settings) as FilterSettings,
});

/** Every model that each estimator has had. */
export class EstimatorVersionStore extends SqlStore {
  /** Newest first. */
  list(estimatorId: number): EstimatorVersion[] {
    return this.connection.all<Row>(`${VERSION} ORDER BY version DESC`, estimatorId).map(fromRow);
  }

  get(estimatorId: number, version: number): EstimatorVersion {
    const row = this.connection.get<Row>(`${VERSION} AND version = ?`, estimatorId, version);
    if (!row) throw new InputError(`This estimator has no version ${version}.`);
    return fromRow(row);
  }

  /** Returns its number. */
  add(estimatorId: number, added: Omit<EstimatorVersion, 'version'> & { outline: EstimatorOutline }): number {
    const { createdAt, note, text, bindings, settings, outline, runsWhen = null } = added;
    const version = this.connection.value<number>(
      'SELECT coalesce(max(version), 0) + 1 FROM estimator_versions WHERE estimator_id = ?',
      estimatorId,
    );
    this.connection.run(
      'INSERT INTO estimator_versions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[estimatorId, version, createdAt, note, text],
      ...[bindings, settings, outline].map((part) => JSON.stringify(part)),
      runsWhen,
    );
    return version;
  }

  followRename(renamed: (tag: string) => string): void {
    const rows = this.connection.all<Pick<Row, 'bindings' | 'runsWhen'> & { key: number }>(
      'SELECT rowid AS key, bindings, runs_when AS runsWhen FROM estimator_versions',
    );
    for (const { key, bindings, runsWhen } of rows)
      this.connection.run(
        'UPDATE estimator_versions SET bindings = ?, runs_when = ? WHERE rowid = ?',
        JSON.stringify(withBindingsRenamed(JSON.parse(bindings) as Binding[], renamed)),
        runsWhen && renameTagsIn(runsWhen, renamed),
        key,
      );
  }
}

export const withBindingsRenamed = (bindings: Binding[], renamed: (tag: string) => string): Binding[] =>
  bindings.map((binding) => ({ ...binding, tag: binding.tag && renamed(binding.tag) }));
