import { quoted } from '../file-problem.ts';
import type { Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { keyOf, KEYS } from './header-words.ts';
import type { ValueColumn } from './layout.ts';

/** With no two rows at one time, nothing shows whether such a column names the tag of each row. */
const mayNameTags = ({ key, content, cells }: Column): boolean =>
  KEYS.name.test(key) && content === 'text' && new Set(cells).size > 1;

/** A product's quality is a tag, and so is a pump's status, unless it stands beside a bare value. */
function namesNoTag(name: string, besideValue: boolean): boolean {
  const key = keyOf(name);
  const isRole = KEYS.value.test(key) || KEYS.unit.test(key) || key === 'status';
  return isRole || (besideValue && KEYS.quality.test(key));
}

/** What an engineer would not believe of a wide table's tags. */
export function doubtfulNameWarnings(frame: Frame, values: ValueColumn[], columns: Column[]): string[] {
  if (frame.headerRows.length === 0 && values.length > 0) {
    return [
      `The file has no header, so ${quoted(values[0].name)} is named after its ${frame.titles.length > 0 ? 'title or its ' : ''}file. To name the tags, add a first row that names each column.`,
    ];
  }
  const plain = values.filter(({ column }) => !columns[column].header.startsWith("'"));
  const hasValue = plain.some(({ name }) => KEYS.value.test(keyOf(name)));
  const doubtful = plain.filter(({ name }) => namesNoTag(name, hasValue));
  const names = doubtful.slice(0, 3).map(({ name }) => quoted(name));
  return [
    ...plain
      .filter(({ column }) => mayNameTags(columns[column]))
      .map(
        ({ column }) =>
          `The column ${quoted(columns[column].header)} was read as a tag. If it names the tag of each row, call it "Tag" and import the file again.`,
      ),
    ...(names.length > 0
      ? [
          `${names.join(', ')} ${names.length === 1 ? 'is an unlikely name for a tag' : 'are unlikely names for tags'}, and other files may use the same. Put each tag's name over its values, or in a column called "Tag".`,
        ]
      : []),
  ];
}
