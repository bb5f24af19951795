import { isLimitSign, marksDetectionLimit } from '../cells/detection-limit.ts';
import { LAB_KEYS } from '../lab/lab-words.ts';
import type { Column } from './columns.ts';
import { stemOf } from './header-words.ts';
import type { Block } from './layout.ts';

/** `<` and `>`, among blanks, `=` and a lab's letter codes. */
export const holdsLimitSigns = ({ cells, content }: Column): boolean =>
  content === 'text' &&
  cells.some((cell) => /^[<>≤≥＜＞]/.test(cell) && isLimitSign(cell)) &&
  cells.every((cell) => isLimitSign(cell) || /^([-=~]|[A-Z]{1,2})$/.test(cell));

/** A column that says of the number beside it that it is only a detection limit. */
export const isQualifier = (column: Column): boolean =>
  !column.header.startsWith("'") &&
  (holdsLimitSigns(column) ||
    (LAB_KEYS.qualifier.test(column.key) &&
      column.cells.every((cell) => cell === '=' || marksDetectionLimit(cell))));

/** Each qualifies the value that it is named after, or else the next one, as a sign stands before its number. */
export function withQualifiers(block: Block, qualifiers: Column[], columns: Column[]): Block {
  const { values } = block;
  if (qualifiers.length === 0) return block;
  const owners = Map.groupBy(qualifiers, ({ header, index }) => {
    const isNamesake = (column: number): boolean =>
      Math.abs(column - index) === 1 && header.toLowerCase().startsWith(stemOf(columns[column].header));
    return (
      values.find(({ column }) => isNamesake(column)) ??
      values.find(({ column }) => column > index) ??
      values.at(-1)
    );
  });
  return {
    ...block,
    values: values.map((value) => ({
      ...value,
      qualities: [
        ...(owners.get(value) ?? []).map(({ index }) => ({ column: index, kind: 'limit' as const })),
        ...value.qualities,
      ],
    })),
  };
}
