import { isCensoredResult, isLimitSign } from '../cells/detection-limit.ts';
import { isNumber } from '../cells/number.ts';
import { looksLikeUnit } from '../cells/units.ts';
import type { Column } from '../layout/columns.ts';
import { KEYS } from '../layout/header-words.ts';
import type { StatusColumn } from '../layout/layout.ts';
import { holdsLimitSigns } from '../layout/qualifiers.ts';
import { LAB_KEYS, STANDARD_METHOD, unaccented } from './lab-words.ts';
import { labStatusOf } from './result-status.ts';

/** The columns of a table, other than its times, by what they would mean in a lab's. */
export interface LabRoles extends Record<
  'samplePoint' | 'place' | 'site' | 'material' | 'component' | 'analysis' | 'method',
  Column[]
> {
  results: Column[];
  unit: Column | undefined;
  qualifiers: Column[];
  statuses: StatusColumn[];
  /** Their words are a lab's, such as `Authorised`. */
  hasLabStatuses: boolean;
  sampleIds: Column[];
  remarks: Column[];
  /** Those that name each row's tag, as a historian's table does. */
  tags: Column[];
  unknown: Column[];
}

const mostly = ({ cells }: Column, test: (cell: string) => boolean): boolean =>
  cells.filter(test).length > cells.length / 2;

export const holdsResults = (column: Column): boolean =>
  column.content === 'numbers' || mostly(column, (cell) => isNumber(cell) || isCensoredResult(cell));

/** A batch or a historian may say these too. */
const COMMON_STATUS =
  /^(invalid|complete|final|in.?(progress|process|work)|waiting|on.?hold|scheduled|offen)/i;

const isLabStatus = (cell: string): boolean => labStatusOf(cell) !== 'unknown' && !COMMON_STATUS.test(cell);

const holdsLabStatuses = (column: Column): boolean =>
  column.content === 'text' && mostly(column, isLabStatus);

/** A header settles a column's role where it can, since a header is the same whichever rows follow. */
export function findLabRoles(columns: Column[]): LabRoles {
  let free = columns.filter(({ header }) => !header.startsWith("'"));
  const take = (test: (column: Column) => boolean): Column[] => {
    const taken = free.filter(test);
    free = free.filter((column) => !taken.includes(column));
    return taken;
  };
  const called = (patterns: RegExp[], test: (column: Column) => boolean = () => true): Column[] =>
    patterns.flatMap((pattern) => take((column) => pattern.test(unaccented(column.key)) && test(column)));
  const isWords = ({ content }: Column): boolean => content !== 'numbers';
  const asStatus =
    (kind: StatusColumn['kind']) =>
    ({ index }: Column): StatusColumn => ({ column: index, kind });

  const results = called([KEYS.value, LAB_KEYS.result]).sort(
    (a, b) => Number(/text|formatted/.test(a.key)) - Number(/text|formatted/.test(b.key)),
  );
  const qualifiers = [
    // An operator may be a person.
    ...called([LAB_KEYS.qualifier], ({ cells }) =>
      cells.every((cell) => cell.length < 4 || isLimitSign(cell)),
    ),
    ...take(holdsLimitSigns),
  ];
  // `Unit` may be the process unit.
  const units = called([KEYS.unit, LAB_KEYS.unit]).sort(
    (a, b) => Number(a.key === 'unit') - Number(b.key === 'unit'),
  );
  const statuses = [
    ...called([LAB_KEYS.status], isWords).map(asStatus('status')),
    ...called([LAB_KEYS.approvedFlag]).map(asStatus('approved')),
    ...called([LAB_KEYS.rejectedFlag]).map(asStatus('rejected')),
  ];
  const named = {
    samplePoint: called([LAB_KEYS.samplePoint]),
    sampleIds: called([LAB_KEYS.sampleId, KEYS.index]),
    remarks: called([LAB_KEYS.remark]),
    place: called([LAB_KEYS.place]),
    site: [...called([LAB_KEYS.site]), ...units.slice(1)],
    material: called([LAB_KEYS.material], isWords),
    component: called([LAB_KEYS.component], (column) => isWords(column) || results.length > 0).sort(
      (a, b) => Number(/(code|id|no)$/.test(a.key)) - Number(/(code|id|no)$/.test(b.key)),
    ),
    analysis: called([LAB_KEYS.analysis], isWords),
    method: called([LAB_KEYS.method]),
    tags: called([KEYS.tag, KEYS.name]),
  };

  // Beside an analysis, a plain `Name` is that of its component.
  if (named.samplePoint.length > 0 && named.component.length === 0)
    named.component = named.tags.filter(({ key }) => key === 'name');

  const followsResult = ({ index }: Column): boolean =>
    [...results, ...free.filter(holdsResults)].some((column) => column.index === index - 1);
  const holdsUnits = (column: Column): boolean =>
    column.content === 'text' && followsResult(column) && mostly(column, looksLikeUnit);
  statuses.push(...take(holdsLabStatuses).map(asStatus('status')));
  const unit = units.at(0) ?? take(holdsUnits).at(0);
  if (named.component.length + named.analysis.length > 0 || free.filter(isWords).length > 2)
    named.method.push(...take((column) => mostly(column, (cell) => STANDARD_METHOD.test(cell))));
  const hasLabStatuses = columns.some(
    (column) => statuses.some((status) => status.column === column.index) && column.cells.some(isLabStatus),
  );
  return { ...named, results, qualifiers, unit, statuses, hasLabStatuses, unknown: free };
}
