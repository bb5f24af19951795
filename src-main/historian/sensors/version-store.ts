import { InputError } from '../../../src-shared/api/errors.ts';
import type { SensorVersion } from '../../../src-shared/sensors/monitoring.ts';
import type { Sensor, SensorInput } from '../../../src-shared/sensors/sensor-file.ts';
import type { Recipe, TrainingReport } from '../../../src-shared/sensors/training.ts';
import { tagsIn } from '../../../src-shared/series/tag-references.ts';
import { SqlStore } from '../connection.ts';
import { withTagsRenamed, type TrainedSensor } from './trained-sensor.ts';

/** What a list needs of a sensor's file. */
export interface SensorOutline extends Pick<Sensor, 'target' | 'method' | 'training' | 'runsWhen'> {
  inputs: string[];
  /** Those of the inputs that hold text. Absent from what release 0.1.0 stored. */
  textInputs?: string[];
  /** An estimate older than this is stale. */
  staleAfterMs: number;
}

export function outlineOf({ target, method, training, runsWhen, inputs, stepMs }: Sensor): SensorOutline {
  const namesOf = (some: SensorInput[]): string[] => [...new Set(some.map(({ name }) => name))];
  return {
    ...{ target, method, training, runsWhen },
    inputs: namesOf(inputs),
    textInputs: namesOf(inputs.filter(({ category }) => category)),
    staleAfterMs: stepMs + Math.min(...inputs.map((input) => input.staleAfterMs)),
  };
}

/** The tags that it cannot run without: its inputs, and those of its running condition. */
export const tagsRead = ({ inputs, runsWhen = '' }: Pick<SensorOutline, 'inputs' | 'runsWhen'>): string[] => [
  ...new Set([...inputs, ...tagsIn(runsWhen)]),
];

const toRow = ({ sensor, recipe, report }: TrainedSensor): (string | null)[] =>
  [outlineOf(sensor), recipe, report, sensor].map((part) => part && JSON.stringify(part));

const ONE = 'WHERE sensor_id = ? AND version = ?';

/** Every model that a sensor has had. */
export class VersionStore extends SqlStore {
  /** Returns the new version's number. */
  add(sensorId: number, trained: TrainedSensor, createdAt: number): number {
    const version = (this.numbers(sensorId).at(0) ?? 0) + 1;
    const sql = `INSERT INTO sensor_versions (sensor_id, version, created_at, outline, recipe, report, file)
      VALUES (?, ?, ?, ?, ?, ?, ?)`;
    this.connection.run(sql, sensorId, version, createdAt, ...toRow(trained));
    return version;
  }

  /** Newest first. */
  numbers(sensorId: number): number[] {
    const sql = 'SELECT version FROM sensor_versions WHERE sensor_id = ? ORDER BY version DESC';
    return this.connection.column<number>(sql, sensorId);
  }

  /** Newest first. */
  candidates(sensorId: number): number[] {
    return this.numbers(sensorId).filter((version) => this.#part('is_candidate', sensorId, version) === 1);
  }

  setCandidate(sensorId: number, version: number, isCandidate: boolean): void {
    const sql = `UPDATE sensor_versions SET is_candidate = ? ${ONE}`;
    this.connection.run(sql, Number(isCandidate), sensorId, version);
  }

  delete(sensorId: number, version: number): void {
    this.connection.run(`DELETE FROM sensor_versions ${ONE}`, sensorId, version);
  }

  /** Newest first. */
  list(sensorId: number): SensorVersion[] {
    const candidates = this.candidates(sensorId);
    return this.numbers(sensorId).map((version) => {
      const { method, training } = this.#part<SensorOutline>('outline', sensorId, version);
      return {
        version,
        createdAt: this.#part<number>('created_at', sensorId, version),
        isCandidate: candidates.includes(version),
        method,
        trainedOn: { from: training.from, to: training.to },
        labValues: training.labValues,
        r2: training.r2,
        report: this.#part<TrainingReport | null>('report', sensorId, version),
        recipe: this.recipe(sensorId, version),
      };
    });
  }

  model(sensorId: number, version: number): Sensor {
    return this.#part('file', sensorId, version);
  }

  recipe(sensorId: number, version: number): Recipe {
    return this.#part('recipe', sensorId, version);
  }

  get(sensorId: number, version: number): TrainedSensor {
    return {
      sensor: this.model(sensorId, version),
      recipe: this.recipe(sensorId, version),
      report: this.#part('report', sensorId, version),
    };
  }

  followRename(newName: (tag: string) => string): void {
    const all = this.connection.all<{ id: number; version: number }>(
      'SELECT sensor_id AS id, version FROM sensor_versions',
    );
    for (const { id, version } of all) {
      const recipe = this.recipe(id, version);
      if ([recipe.target, ...tagsRead(recipe)].every((tag) => newName(tag) === tag)) continue;
      const sql = `UPDATE sensor_versions SET outline = ?, recipe = ?, report = ?, file = ? ${ONE}`;
      this.connection.run(sql, ...toRow(withTagsRenamed(this.get(id, version), newName)), id, version);
    }
  }

  #part<T>(column: string, sensorId: number, version: number): T {
    const sql = `SELECT ${column} AS json FROM sensor_versions ${ONE}`;
    const row = this.connection.get<{ json: unknown }>(sql, sensorId, version);
    if (!row) throw new InputError(`This sensor has no version ${version}.`);
    return JSON.parse(String(row.json)) as T;
  }
}
