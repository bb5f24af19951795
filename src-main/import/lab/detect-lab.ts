import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import type { Column } from '../layout/columns.ts';
import type { Frame } from '../layout/frame.ts';
import type { Block } from '../layout/layout.ts';
import { groupByTime, type Group } from '../layout/time-groups.ts';
import { findLabBlock } from './lab-block.ts';
import { findLabRoles } from './lab-roles.ts';
import { findLabTimes } from './lab-times.ts';

/** A historian's table with more than a lab's ever has should not wait for this look. */
const MOST = { columns: 300, times: 8 };

function mayBeLab(columns: Column[]): boolean {
  const times = columns.filter(({ content }) => content === 'stamps').length;
  const others = columns.filter(({ content }) => content !== 'numbers');
  const isTimeAndNumbers = others.length < 2 && others.every(({ content }) => content !== 'text');
  return !isTimeAndNumbers && columns.length <= MOST.columns && times <= MOST.times;
}

/** The block of a lab's table, or `null` for any other. `plainBlock` reads columns as any table's are read. */
export function detectLab(
  frame: Frame,
  columns: Column[],
  options: ReadOptions,
  plainBlock: (group: Group) => Block,
): Block | null {
  if (!mayBeLab(columns)) return null;
  const times = findLabTimes(frame, columns, options);
  const data = columns.filter(({ index }) => !times.columns.has(index));
  const roles = findLabRoles(data);
  const block = findLabBlock(frame, roles, times, options.quality !== undefined);
  const isPaired = (): boolean => groupByTime(frame, columns, options).groups.length > 1;
  const isSampled = times.isCalledSampled || roles.samplePoint.length > 0;
  if (block) return isSampled || !isPaired() ? block : null;

  // A column for each component, or a column that names whole tags.
  const point = roles.results.length === 0 ? roles.samplePoint.at(0) : undefined;
  const isNamedByTag = roles.tags.length > 0 && roles.results.length > 0;
  const isLab = isNamedByTag
    ? roles.hasLabStatuses || (times.hasLaterStep && times.isCalledSampled)
    : point !== undefined || (times.isCalledSampled && (times.hasLaterStep || roles.hasLabStatuses));
  if (!isLab || (!point && isPaired())) return null;
  const { statuses, sampleIds, remarks } = roles;
  const asides = point ? [point, ...sampleIds, ...remarks.filter(({ content }) => content === 'text')] : [];
  const plain = plainBlock({
    time: times.sampled,
    columns: data.filter(
      (column) => !asides.includes(column) && !statuses.some((status) => status.column === column.index),
    ),
  });
  const lab = { reported: times.reported, statuses, analysis: null, variants: {}, formerNameParts: [] };
  if (!point) return { ...plain, lab };
  if (plain.names) return null;
  return {
    time: plain.time,
    names: { columns: [point.index], unit: null },
    values: plain.values.map((value) => ({ ...value, name: `.${value.name}` })),
    lab,
  };
}
