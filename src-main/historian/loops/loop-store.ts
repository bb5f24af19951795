import { InputError } from '../../../src-shared/api/errors.ts';
import type { Removal } from '../../../src-shared/api/methods/maintenance.ts';
import {
  BLANK_SETTINGS,
  conditionTagsOf,
  tagsOf,
  type Conditions,
  type LoopConfig,
  type LoopSettings,
} from '../../../src-shared/loops/loop-config.ts';
import { LOOP_ROLES, type LoopDefinition, type LoopTags } from '../../../src-shared/loops/loop-definition.ts';
import type { StoredLoop, StoredVerdict } from '../../../src-shared/loops/loops.ts';
import type { LoopDay } from '../../../src-shared/loops/performance.ts';
import { BLANK_RECORD, type EngineerRecord } from '../../../src-shared/loops/records.ts';
import type { SharedCycle } from '../../../src-shared/loops/shared-cycles.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { SqlStore } from '../connection.ts';
import { tagRangeSql } from '../tags/tag-store.ts';
import type { Signed } from './cycle-store.ts';
import type { DayChanges } from './day-store.ts';

export interface DueLoop {
  id: number;
  /** All that its verdict will rest on. */
  basis: string;
}

export interface LoopResult {
  loopId: number;
  basis: string;
  verdict: StoredVerdict;
  sparkline: (number | null)[];
  days: DayChanges;
  latestDay: LoopDay | null;
  signed: Signed | null;
}

interface ConfigRow
  extends
    LoopTags,
    Pick<LoopConfig, 'name' | 'type' | 'area' | 'master' | 'areaRunsWhen' | 'areaSettlingSeconds'> {
  id: number;
  origin: string;
  record: string | null;
  settings: string | null;
  slaves: string;
  rangeLow: number | null;
  rangeHigh: number | null;
}

interface LoopRow extends ConfigRow, TimeRange, Pick<StoredLoop, 'lastWork'> {
  pvUnit: string | null;
  opUnit: string | null;
  verdict: string | null;
  sparkline: string | null;
  latestDay: string | null;
  membership: string | null;
}

/** A loop without what its reviews found. */
export type ConfiguredLoop = LoopConfig & Pick<StoredLoop, 'id' | 'assigned'>;

const TAG_IDS = LOOP_ROLES.map((role) => `(SELECT id FROM tags WHERE name = @${role})`).join(', ');

const LOOPS = `FROM loops
  ${LOOP_ROLES.map((role) => `LEFT JOIN tags ${role} ON ${role}.id = loops.${role}`).join(' ')}
  LEFT JOIN loop_results ON loop_results.loop_id = loops.id
  LEFT JOIN loop_records ON loop_records.loop_name = loops.name
  LEFT JOIN loop_settings own ON own.loop_name = loops.name
  LEFT JOIN areas ON areas.name = coalesce(own.area, '')
  LEFT JOIN shared_cycles ON shared_cycles.loop_id = loops.id
  WHERE loops.origin <> 'removed'`;

const SLAVES = `SELECT json_group_array(slave.name ORDER BY slave.name) FROM loop_settings led
  JOIN loops slave ON slave.name = led.loop_name WHERE led.master = loops.name AND slave.origin <> 'removed'`;

const CONFIG = `loops.id, loops.name, type, origin, record, area, master, settings, (${SLAVES}) AS slaves,
  runs_when AS areaRunsWhen, settling_seconds AS areaSettlingSeconds,
  pv.range_low AS rangeLow, pv.range_high AS rangeHigh,
  ${LOOP_ROLES.map((role) => `${role}.name AS ${role}`).join(', ')}`;

const LAST_WORK = `iif(EXISTS (SELECT 1 FROM applied_tunings applied
  WHERE applied.loop_name = loops.name AND applied_at = record ->> 'repairedAt'), 'retune', 'repair')`;

const SUMMARY = `SELECT ${CONFIG}, pv.unit AS pvUnit, op.unit AS opUnit, verdict, sparkline,
  latest_day AS latestDay, membership, ${LAST_WORK} AS lastWork, ${tagRangeSql('pv.id')} ${LOOPS}`;

const BASIS = `json_array(@method, type, pv.unit, op.unit, record ->> 'model', record ->> 'repairedAt',
  area, master, settings, runs_when, settling_seconds, (${SLAVES}),
  ${LOOP_ROLES.map((role) => `${role}.id, ${role}.revision`).join(', ')}, ${LAST_WORK})`;

/** The method of diagnosis that a basis from `outOfDate` names. */
export function methodOf(basis: string): string {
  return (JSON.parse(basis) as [[string]])[0][0];
}

export class LoopStore extends SqlStore {
  /** By name. */
  list(): StoredLoop[] {
    return this.connection.all<LoopRow>(`${SUMMARY} ORDER BY loops.name`).map(toLoop);
  }

  find(id: number): StoredLoop | undefined {
    const row = this.connection.get<LoopRow>(`${SUMMARY} AND loops.id = +?`, id);
    return row && toLoop(row);
  }

  get(id: number): StoredLoop {
    const loop = this.find(id);
    if (!loop) throw new InputError('This loop no longer exists.');
    return loop;
  }

  /** By name. */
  configs(): ConfiguredLoop[] {
    return this.connection.all<ConfigRow>(`SELECT ${CONFIG} ${LOOPS} ORDER BY loops.name`).map(toConfig);
  }

  /** A loop's master and slaves. */
  relativesOf({ master, slaves }: LoopConfig): StoredLoop[] {
    return [master, ...slaves]
      .flatMap((name) => this.connection.all<LoopRow>(`${SUMMARY} AND loops.name = ?`, name))
      .map(toLoop);
  }

  /** Those of these tags that a loop or a running condition reads. */
  tagsInUse(names: string[]): Set<string> {
    const conditions = this.connection.all<Conditions>(
      `SELECT settings ->> 'runsWhen' AS runsWhen, NULL AS areaRunsWhen FROM loop_settings
       UNION SELECT NULL, runs_when FROM areas`,
    );
    const inConditions = new Set(conditions.flatMap(conditionTagsOf));
    const sql = `SELECT 1 FROM tags JOIN loops ON ${LOOP_ROLES.map((role) => `${role} = tags.id`).join(' OR ')}
      WHERE tags.name = ? AND origin <> 'removed'`;
    return new Set(names.filter((name) => inConditions.has(name) || this.connection.get(sql, name)));
  }

  isMode(tagId: number): boolean {
    return this.connection.get('SELECT 1 FROM loops WHERE mode = ?', tagId) !== undefined;
  }

  hasUnreviewed(): boolean {
    return this.connection.get(`SELECT 1 ${LOOPS} AND verdict IS NULL`) !== undefined;
  }

  /** The loops whose data, configuration or method of diagnosis changed since their stored verdict. */
  outOfDate(method: string): DueLoop[] {
    const revisionOf = (tag: string): unknown =>
      this.connection.get('SELECT id, CAST(revision AS TEXT) AS revision FROM tags WHERE name = ?', tag);
    const sql = `SELECT loops.id, ${BASIS} AS basis, loop_results.basis AS stored,
      settings ->> 'runsWhen' AS runsWhen, runs_when AS areaRunsWhen ${LOOPS}`;
    type Row = Conditions & { id: number; basis: string; stored: string | null };
    return this.connection.all<Row>(sql, { method }).flatMap((row) => {
      const basis = `[${row.basis},${JSON.stringify(conditionTagsOf(row).map(revisionOf))}]`;
      return basis === row.stored ? [] : [{ id: row.id, basis }];
    });
  }

  /**
   * Makes the found loops among these tags those that their names show. What the user assigned or removed stays as it is, and so does
   * a loop that an engineer has said anything about.
   */
  keepFound(found: LoopDefinition[], tagNames: string[]): void {
    this.connection.run(
      `DELETE FROM loops WHERE pv IN (SELECT tags.id FROM json_each(?) CROSS JOIN tags ON tags.name = value)
         AND origin = 'found' AND name NOT IN (SELECT value FROM json_each(?))
         AND NOT EXISTS (SELECT 1 FROM loop_records WHERE loop_name = loops.name
           UNION ALL SELECT 1 FROM notes WHERE loop_name = loops.name
           UNION ALL SELECT 1 FROM loop_settings WHERE loop_name = loops.name OR master = loops.name)`,
      JSON.stringify(tagNames),
      JSON.stringify(found.map(({ name }) => name)),
    );
    const taken = "SELECT 1 FROM tags JOIN loops ON pv = tags.id WHERE tags.name = ? AND origin <> 'found'";
    for (const { name, type, tags } of found) {
      if (this.connection.get(taken, tags.pv)) continue;
      this.connection.run(
        `INSERT INTO loops (name, type, origin, ${LOOP_ROLES}) VALUES (@name, @type, 'found', ${TAG_IDS})
         ON CONFLICT (name) DO UPDATE SET (${LOOP_ROLES}) = (${TAG_IDS}), type = iif(type = 'unknown', @type, type)
         WHERE origin = 'found'`,
        { name, type, ...tags },
      );
    }
  }

  /** True once after an upgrade that changed how loops are found. */
  takeDueSearch(): boolean {
    return this.connection.run('DELETE FROM loops_to_find_anew').changes > 0;
  }

  assign({ name, type, tags }: LoopDefinition, id?: number): number {
    if (id !== undefined) this.#forgetDormant(this.get(id).name);
    this.#forgetDormant(name);
    this.connection.run("DELETE FROM loops WHERE name = ? AND origin = 'removed'", name);
    if (this.connection.get('SELECT 1 FROM loops WHERE name = ? AND id IS NOT ?', name, id ?? null)) {
      throw new InputError(`There is already a loop named "${name}".`);
    }
    const inserted = this.connection.insert(
      `INSERT INTO loops (id, name, type, origin, ${LOOP_ROLES}) VALUES (@id, @name, @type, 'assigned', ${TAG_IDS})
       ON CONFLICT (id) DO UPDATE SET (name, type, origin, ${LOOP_ROLES}) = (@name, @type, 'assigned', ${TAG_IDS})`,
      { id: id ?? null, name, type, ...tags },
    );
    return id ?? inserted;
  }

  /** Before an undo takes this tag: notes the assigned loops that use it, since no name would bring them back. */
  keepDormant(tagId: number): void {
    const sql = `SELECT ${CONFIG} ${LOOPS} AND origin = 'assigned' AND ? IN (${LOOP_ROLES.map((role) => `loops.${role}`)})`;
    for (const { name, type, tags } of this.connection.all<ConfigRow>(sql, tagId).map(toConfig))
      this.connection.run(
        'INSERT OR IGNORE INTO dormant_loops VALUES (?, ?)',
        name,
        JSON.stringify({ name, type, tags }),
      );
  }

  /** Gives those loops the tags that have returned. */
  wakeDormant(): void {
    const isStored = (tag: string, mayBeText: boolean): boolean =>
      this.connection.get(
        'SELECT 1 FROM tags WHERE name = ? AND (? OR labels IS NULL)',
        tag,
        Number(mayBeText),
      ) !== undefined;
    for (const { name, type, tags } of this.connection.parsed<LoopDefinition>(
      'SELECT definition FROM dormant_loops',
    )) {
      const missing = LOOP_ROLES.filter((role) => {
        const tag = tags[role];
        return tag !== null && !isStored(tag, role === 'mode');
      });
      if (missing.includes('pv') || missing.includes('op')) continue;
      this.connection.run(
        `INSERT INTO loops (name, type, origin, ${LOOP_ROLES}) VALUES (@name, @type, 'assigned', ${TAG_IDS})
         ON CONFLICT (name) DO UPDATE SET (origin, ${LOOP_ROLES}) = ('assigned', ${TAG_IDS})`,
        { name, type, ...tags, ...Object.fromEntries(missing.map((role) => [role, null])) },
      );
      if (missing.length === 0) this.#forgetDormant(name);
    }
  }

  #forgetDormant(name: string): void {
    this.connection.run('DELETE FROM dormant_loops WHERE name = ?', name);
  }

  remove(id: number): void {
    this.connection.run('DELETE FROM dormant_loops WHERE name = (SELECT name FROM loops WHERE id = ?)', id);
    this.connection.run("UPDATE loops SET origin = 'removed' WHERE id = ?", id);
  }

  /** The loops that use this tag count as assigned from now on, since their tags' names no longer show them. */
  pin(tagId: number): void {
    this.connection.run(
      `UPDATE loops SET origin = 'assigned' WHERE origin = 'found' AND ? IN (${LOOP_ROLES})`,
      tagId,
    );
  }

  /** What deleting these tags does to the loops. */
  dependingOn(tagNames: string[]): Pick<Removal, 'loops' | 'reducedLoops'> {
    const names = new Set<string | null>(tagNames);
    const affected = this.configs().filter((loop) => tagsOf(loop).some((tag) => names.has(tag)));
    const { lost = [], reduced = [] } = Object.groupBy(affected, ({ tags }) =>
      names.has(tags.pv) || names.has(tags.op) ? 'lost' : 'reduced',
    );
    const namesOf = (loops: LoopConfig[]): string[] => loops.map(({ name }) => name).sort();
    return { loops: namesOf(lost), reducedLoops: namesOf(reduced) };
  }

  /** A verdict must not outlive the samples that it rests on, even until the next review. */
  dropVerdictsOn(tagId: number): void {
    this.connection.run(
      `DELETE FROM loop_results WHERE loop_id IN (SELECT id FROM loops WHERE ? IN (${LOOP_ROLES}))`,
      tagId,
    );
  }

  /** A result for a loop that was deleted during its review is dropped. */
  saveResult({ loopId, basis, verdict, sparkline, latestDay }: LoopResult): void {
    this.connection.run(
      `INSERT OR REPLACE INTO loop_results (loop_id, basis, verdict, sparkline, latest_day)
       SELECT id, ?, ?, ?, ? FROM loops WHERE id = ?`,
      ...[basis, JSON.stringify(verdict), JSON.stringify(sparkline), JSON.stringify(latestDay), loopId],
    );
  }
}

const recordOf = ({ record }: ConfigRow): EngineerRecord =>
  record === null ? BLANK_RECORD : (JSON.parse(record) as EngineerRecord);

function toConfig(row: ConfigRow): ConfiguredLoop {
  const { id, name, type, pv, op, sp, mode, position, area, master, areaRunsWhen, areaSettlingSeconds } = row;
  const settings = { ...BLANK_SETTINGS, ...(JSON.parse(row.settings ?? '{}') as Partial<LoopSettings>) };
  const hasRange = settings.pvLow !== null || settings.pvHigh !== null;
  return {
    id,
    name,
    type,
    tags: { pv, op, sp, mode, position },
    assigned: row.origin === 'assigned',
    ...settings,
    ...(!hasRange && { pvLow: row.rangeLow, pvHigh: row.rangeHigh }),
    area,
    master,
    slaves: JSON.parse(row.slaves) as string[],
    importance: recordOf(row).importance,
    areaRunsWhen,
    areaSettlingSeconds,
  };
}

function toLoop(row: LoopRow): StoredLoop {
  const { pvUnit, opUnit, from, to } = row;
  return {
    ...toConfig(row),
    pvUnit,
    opUnit,
    dataRange: { from, to },
    ...recordOf(row),
    lastWork: row.lastWork,
    ownVerdict: JSON.parse(row.verdict ?? 'null') as StoredVerdict | null,
    sharedCycle: JSON.parse(row.membership ?? 'null') as SharedCycle | null,
    latestDay: JSON.parse(row.latestDay ?? 'null') as LoopDay | null,
    sparkline: JSON.parse(row.sparkline ?? '[]') as (number | null)[],
  };
}
