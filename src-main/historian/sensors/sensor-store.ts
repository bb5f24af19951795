import type { Removal } from '../../../src-shared/api/methods/maintenance.ts';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { LiveSource } from '../../../src-shared/events/events.ts';
import type { RetrainingSchedule, Specification } from '../../../src-shared/sensors/monitoring.ts';
import type { SensorProgress } from '../../../src-shared/sensors/progress.ts';
import type { BiasRule } from '../../../src-shared/sensors/sensor-file.ts';
import { SqlStore } from '../connection.ts';
import { tagsRead, type SensorOutline } from './version-store.ts';

export interface SensorSettings {
  name: string;
  version: number;
  isRunning: boolean;
  specification: Specification;
  bias: BiasRule;
}

export interface StoredSensor extends LiveSource, SensorSettings {
  /** Of the version in use. */
  outline: SensorOutline;
  progress: SensorProgress | null;
  problem: string | null;
  retraining: RetrainingSchedule | null;
  revision: string;
}

const SENSOR = `SELECT json_object('source', 'sensor', 'id', id, 'name', name, 'version', sensors.version,
    'isRunning', json(iif(is_running, 'true', 'false')), 'specification', json(specification), 'bias', json(bias),
    'outline', json(outline), 'progress', json(progress), 'problem', problem, 'retraining', json(retraining),
    'revision', CAST(revision AS TEXT)) AS json
  FROM sensors JOIN sensor_versions ON sensor_id = id AND sensor_versions.version = sensors.version`;

const toRow = ({ name, version, isRunning, specification, bias }: SensorSettings): unknown[] => [
  ...[name, version, Number(isRunning)],
  ...[JSON.stringify(specification), JSON.stringify(bias)],
];

/** The deployed soft sensors. */
export class SensorStore extends SqlStore {
  /** Oldest first. */
  list(): StoredSensor[] {
    return this.#select('ORDER BY id');
  }

  find(id: number): StoredSensor | undefined {
    return this.#select('WHERE id = ?', id).at(0);
  }

  get(id: number): StoredSensor {
    const sensor = this.find(id);
    if (!sensor) throw new InputError('This sensor no longer exists.');
    return sensor;
  }

  named(name: string): StoredSensor | undefined {
    return this.#select('WHERE name = ?', name).at(0);
  }

  add(settings: SensorSettings): number {
    const sql = 'INSERT INTO sensors (name, version, is_running, specification, bias) VALUES (?, ?, ?, ?, ?)';
    return this.connection.insert(sql, ...toRow(settings));
  }

  change(id: number, settings: SensorSettings): void {
    this.connection.run(
      `UPDATE sensors SET name = ?, version = ?, is_running = ?, specification = ?, bias = ?, revision = random()
       WHERE id = ?`,
      ...[...toRow(settings), id],
    );
  }

  saveProgress(id: number, progress: SensorProgress | null, problem: string | null): void {
    const sql = 'UPDATE sensors SET progress = ?, problem = ?, revision = random() WHERE id = ?';
    this.connection.run(sql, progress && JSON.stringify(progress), problem, id);
  }

  saveRetraining(id: number, schedule: RetrainingSchedule | null): void {
    this.connection.run(
      'UPDATE sensors SET retraining = ? WHERE id = ?',
      schedule && JSON.stringify(schedule),
      id,
    );
  }

  delete(id: number): void {
    this.connection.run('DELETE FROM sensors WHERE id = ?', id);
  }

  dependingOn(tagNames: string[]): Pick<Removal, 'stoppedSensors' | 'uncorrectedSensors'> {
    const names = new Set(tagNames);
    const { stopped, uncorrected } = Object.groupBy(this.list(), ({ outline }) => {
      if (tagsRead(outline).some((tag) => names.has(tag))) return 'stopped';
      return names.has(outline.target.name) ? 'uncorrected' : 'spared';
    });
    const namesOf = (sensors: StoredSensor[]): string[] => sensors.map(({ name }) => name).sort();
    return {
      ...(stopped && { stoppedSensors: namesOf(stopped) }),
      ...(uncorrected && { uncorrectedSensors: namesOf(uncorrected) }),
    };
  }

  #select(clause: string, ...parameters: unknown[]): StoredSensor[] {
    return this.connection.parsed<StoredSensor>(`${SENSOR} ${clause}`, ...parameters);
  }
}
