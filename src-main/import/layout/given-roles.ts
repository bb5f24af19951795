import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { COLUMN_ROLES, type ColumnRole, type ReadRole } from '../../../src-shared/sources/read-choices.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import type { Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { columnsOfTime, type Block } from './layout.ts';

/** By the column's index. */
export type GivenRoles = Map<number, ColumnRole>;

export function findGivenRoles({ header }: Frame, columns: Column[], options: ReadOptions): GivenRoles {
  return new Map(
    options.columns?.map(({ column, role }) => {
      const found =
        typeof column === 'number' ? columns[column - 1] : columns.find((other) => other.header === column);
      if (found) return [found.index, role];
      throw new FileProblem(
        `there is no column ${quoted(String(column))} to read as "${COLUMN_ROLES[role]}" (--columns).`,
        header.line,
      );
    }),
  );
}

/** A column in which detection finds nothing. It keeps its place, since columns are known by their index. */
export const blank = ({ index }: Column): Column => ({
  index,
  header: '',
  key: '',
  unit: '',
  cells: [],
  content: 'nothing',
});

/** What each column is read as. */
export function rolesIn(blocks: Block[], width: number): ReadRole[] {
  const roles = new Array<ReadRole>(width).fill('ignore');
  const assign = (role: ReadRole, columns: (number | null | undefined)[] = []): void => {
    for (const column of columns) if (typeof column === 'number') roles[column] = role;
  };
  for (const { time, names, values, lab } of blocks) {
    if (lab) {
      assign('detail', [lab.analysis, ...Object.values(lab.variants).flat()]);
      assign('detail', lab.reported ? columnsOfTime(lab.reported) : []);
    }
    const qualities = [...values.flatMap((value) => value.qualities), ...(lab?.statuses ?? [])];
    assign(
      'quality',
      qualities.map(({ column }) => column),
    );
    assign(
      'value',
      values.flatMap(({ column, fallbacks }) => [column, ...fallbacks]),
    );
    assign('unit', [names?.unit, ...values.map(({ unitColumn }) => unitColumn)]);
    assign('tag', names?.columns);
    assign('time', columnsOfTime(time));
  }
  return roles;
}
