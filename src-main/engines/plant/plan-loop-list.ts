import { capWarnings } from '../../../src-shared/display/format.ts';
import {
  LIST_FIELDS,
  LIST_HEADERS,
  listCell,
  listValuesOf,
  type ListValues,
} from '../../../src-shared/loops/list-columns.ts';
import { blankConfig, type LoopConfig, type RunningState } from '../../../src-shared/loops/loop-config.ts';
import { LOOP_ROLES } from '../../../src-shared/loops/loop-definition.ts';
import type {
  ChangedLoop,
  ListProblem,
  ListRow,
  LoopList,
  LoopListPlan,
} from '../../../src-shared/loops/loop-list.ts';
import { loopTypeOf } from '../../../src-shared/loops/loop-type.ts';
import { renameTagsIn, tagsIn } from '../../../src-shared/series/tag-references.ts';
import type { TagKind } from '../../../src-shared/series/tags.ts';
import { circularCascades, describeCircle, LoopChecker } from './check-loops.ts';

/** The plant that a list is laid over. */
export interface Plant<Loop extends LoopConfig> {
  loops: (Loop & { assigned?: boolean })[];
  kinds: ReadonlyMap<string, TagKind>;
  /** The present name of a tag that was renamed. */
  renamed?: (tag: string) => string | undefined;
}

export interface ListEntry<Loop> {
  line: number | null;
  before: Loop | undefined;
  after: ListValues;
}

export interface PlannedList<Loop> extends LoopListPlan {
  /** Each row that is applied, changed or not. */
  entries: ListEntry<Loop>[];
  /** The running states that change. */
  areas: Map<string | null, RunningState>;
}

const MOST_WARNINGS = 20;

/** Looks a name up as it is spelled, or else in any case where that leaves one. */
function speller(names: Iterable<string>): (name: string) => string | undefined {
  const exact = new Set(names);
  const folded = Map.groupBy(exact, (name) => name.toLowerCase());
  return (name) => {
    const [only, other] = exact.has(name) ? [name] : (folded.get(name.toLowerCase()) ?? []);
    return other === undefined ? only : undefined;
  };
}

/** Pairs each row with the loop of its name, or else with an unlisted loop that has its tags and so is renamed. */
function matchRows<Loop extends LoopConfig>(
  rows: ListRow[],
  { loops, kinds, renamed }: Plant<Loop>,
): ListEntry<Loop>[] {
  const [spellTag, spellLoop] = [speller(kinds.keys()), speller(loops.map(({ name }) => name))];
  const tagOf = (tag: string): string => spellTag(tag) ?? renamed?.(tag) ?? tag;
  const byName = new Map<string | undefined, Loop>(loops.map((loop) => [loop.name, loop]));
  const listed = new Set(rows.map(({ values }) => spellLoop(values.name)));
  const unlisted = Map.groupBy(
    loops.filter(({ name }) => !listed.has(name)),
    ({ tags }) => tags.pv,
  );
  return rows.map(({ line, values: given }) => {
    const values = { ...given };
    for (const role of LOOP_ROLES) if (values[role]) values[role] = tagOf(values[role]);
    for (const field of ['runsWhen', 'areaRunsWhen'] as const) {
      const condition = values[field];
      if (condition && tagsIn(condition).some((tag) => tagOf(tag) !== tag))
        values[field] = renameTagsIn(condition, tagOf);
    }
    const { name, pv = '', op = '' } = values;
    const samePv = unlisted.get(pv) ?? [];
    const takeTwin = (): Loop | undefined => {
      const at = samePv.findIndex(({ tags, assigned }) => tags.op === op || !assigned);
      return at < 0 ? undefined : samePv.splice(at, 1)[0];
    };
    const before = byName.get(spellLoop(name)) ?? takeTwin();
    const blank = blankConfig({
      name,
      type: 'unknown',
      tags: { pv, op, sp: null, mode: null, position: null },
    });
    const after = { ...listValuesOf(before ?? blank), ...values };
    if (!values.type && after.type === 'unknown' && before?.name !== name) after.type = loopTypeOf(name);
    return { line, before, after };
  });
}

function findDuplicates(entries: ListEntry<LoopConfig>[]): ListProblem[] {
  const cases = Map.groupBy(entries, ({ after }) => after.name.toLowerCase());
  const isKnown = ({ before, after }: ListEntry<LoopConfig>): boolean => before?.name === after.name;
  const first = new Map<string, ListEntry<LoopConfig>>();
  return entries.flatMap((entry) => {
    const { line, after } = entry;
    // Names that differ only in case are two loops only where both are there already.
    const keys = [
      cases.get(after.name.toLowerCase())?.every(isKnown) ? after.name : after.name.toLowerCase(),
      JSON.stringify([after.pv, after.op]),
    ];
    const [sameName, sameTags] = keys.map((key) => first.get(key));
    for (const key of keys) if (!first.has(key)) first.set(key, entry);
    // Two loops that were given the same tags by hand may stay so.
    const isNew = ({ before, after }: ListEntry<LoopConfig>): boolean =>
      before?.tags.pv !== after.pv || before.tags.op !== after.op;
    const message = sameName
      ? `${after.name} is also on line ${sameName.line}. Keep one of the rows.`
      : sameTags &&
        (isNew(entry) || isNew(sameTags)) &&
        `${after.name} has the same PV and OP as ${sameTags.after.name} on line ${sameTags.line}. Keep one of the rows.`;
    return message ? [{ line, message, isUnknownTag: false }] : [];
  });
}

/** Gives each master and each area its one spelling. Returns all loops as they will be. */
function resolveNames(
  entries: ListEntry<LoopConfig>[],
  loops: LoopConfig[],
  warnings: string[],
): Pick<ListValues, 'name' | 'master'>[] {
  const renames = new Map(
    entries.flatMap(({ before, after }) => (before ? [[before.name, after.name]] : [])),
  );
  const others = loops
    .filter(({ name }) => !renames.has(name))
    .map(({ name, master }) => ({ name, master: renames.get(master ?? '') ?? master }));
  const all = [...entries.map(({ after }) => after), ...others];
  const spell = speller(all.map(({ name }) => name));
  const areas = new Map(loops.map(({ area }) => [area?.toLowerCase(), area]));
  for (const { line, before, after } of entries) {
    if (after.area !== (before?.area ?? null))
      after.area = areas.get(after.area?.toLowerCase()) ?? after.area;
    areas.set(after.area?.toLowerCase(), after.area);
    if (after.master === null) continue;
    const master = spell(after.master) ?? renames.get(after.master);
    if (master === undefined)
      warnings.push(
        `${line === null ? '' : `Line ${line}: `}${after.name}'s master "${after.master}" is no loop here. It counts once it is one.`,
      );
    after.master = master ?? after.master;
  }
  return all;
}

/** Any row of an area may give its running state, and those that do must agree. Each row then carries the area's. */
function settleAreas(
  entries: ListEntry<LoopConfig>[],
  rows: ListRow[],
  loops: LoopConfig[],
  problems: ListProblem[],
): Map<string | null, RunningState> {
  const present = new Map(loops.map((loop) => [loop.area, listValuesOf(loop)]));
  const changed = new Map<string | null, RunningState>();
  for (const [area, own] of Map.groupBy(entries, ({ after }) => after.area)) {
    const settle = <Field extends 'areaRunsWhen' | 'areaSettlingSeconds'>(
      field: Field,
    ): ListValues[Field] | null => {
      if (!rows.some(({ values }) => field in values)) return present.get(area)?.[field] ?? null;
      const [first, ...others] = own.filter(({ after }) => after[field] !== null);
      const odd = others.find(({ after }) => after[field] !== first.after[field]);
      if (odd)
        problems.push({
          line: odd.line,
          message: `${LIST_HEADERS[field]} differs from that on line ${first.line}, in the same area.`,
          isUnknownTag: false,
        });
      return first?.after[field] ?? null;
    };
    const state = { runsWhen: settle('areaRunsWhen'), settlingSeconds: settle('areaSettlingSeconds') };
    for (const { after } of own)
      Object.assign(after, { areaRunsWhen: state.runsWhen, areaSettlingSeconds: state.settlingSeconds });
    const before = present.get(area);
    if (
      !before ||
      before.areaRunsWhen !== state.runsWhen ||
      before.areaSettlingSeconds !== state.settlingSeconds
    )
      changed.set(area, state);
  }
  return changed;
}

export function changesIn({ before, after }: ListEntry<LoopConfig>): ChangedLoop['changes'] {
  const old = before && listValuesOf(before);
  return LIST_FIELDS.flatMap((field) => {
    const [from, to] = [old ? String(listCell(old, field)) : '', String(listCell(after, field))];
    return from === to ? [] : [{ column: LIST_HEADERS[field], from, to }];
  });
}

/** What a list would change in a plant, and what keeps it from doing so. Loops that it does not name stay as they are. */
export function planLoopList<Loop extends LoopConfig>(
  list: LoopList,
  plant: Plant<Loop>,
  skipUnknown = false,
): PlannedList<Loop> {
  const checker = new LoopChecker(plant.kinds);
  const matched = matchRows(list.rows, plant);
  const [problems, warnings] = [[...list.problems, ...findDuplicates(matched)], [...list.warnings]];
  const entries = matched.filter(({ line, before, after }) => {
    const found = checker.check(after, before && listValuesOf(before));
    const unknown = skipUnknown && found.find(({ isUnknownTag }) => isUnknownTag);
    if (unknown) warnings.push(`Line ${line}: ${after.name} was left out. ${unknown.message}`);
    else problems.push(...found.map((problem) => ({ line, ...problem })));
    return !unknown;
  });
  for (const circle of circularCascades(resolveNames(entries, plant.loops, warnings))) {
    const line = entries.find(({ after }) => circle.includes(after.name))?.line ?? null;
    problems.push({ line, message: describeCircle(circle), isUnknownTag: false });
  }
  const areas = settleAreas(entries, list.rows, plant.loops, problems);
  const changed = entries
    .flatMap((entry) => (entry.before ? [{ loop: entry.after.name, changes: changesIn(entry) }] : []))
    .filter(({ changes }) => changes.length > 0);
  const addedCells = entries.flatMap((entry) =>
    entry.before ? [] : [{ loop: entry.after.name, changes: changesIn(entry) }],
  );
  const added = addedCells.map(({ loop }) => loop);

  return {
    entries,
    areas,
    added,
    addedCells,
    changed,
    unchanged: entries.length - added.length - changed.length,
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    warnings: capWarnings(warnings, MOST_WARNINGS),
  };
}
