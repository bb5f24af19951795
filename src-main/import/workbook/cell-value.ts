import { isoText, serialText } from './date-text.ts';
import type { FormatKind } from './number-formats.ts';
import { damaged } from './problems.ts';
import type { SharedStrings } from './shared-strings.ts';

/** What the sheets of a workbook have in common. */
export interface CellContext {
  strings: SharedStrings;
  styleKinds: FormatKind[];
  is1904: boolean;
}

export interface StoredCell {
  line: number;
  type: string;
  style: number;
  hasFormula: boolean;
}

/** A formula that was never calculated shows as an error, so that it does not pass for a blank. */
const NOT_CALCULATED = '#N/A';

const PER_CENT = new Intl.NumberFormat('en-US', {
  style: 'percent',
  maximumSignificantDigits: 15,
  useGrouping: false,
});

/** As a CSV of the sheet has it, but with all its digits. A fourth decimal keeps `1.234` from passing for thousands. */
const percentText = (share: number): string => PER_CENT.format(share).replace(/(\.\d{3})%/, '$10%');

/** The empty string for a blank cell. */
export function cellValue(cell: StoredCell, content: string, context: CellContext): number | string {
  if (content === '') return cell.hasFormula && cell.type === 'n' ? NOT_CALCULATED : '';
  switch (cell.type) {
    case 'n': {
      const value = Number(content);
      if (!Number.isFinite(value)) return content;
      const kind = context.styleKinds[cell.style] ?? 'number';
      return kind === 'percent' ? percentText(value) : (serialText(value, kind, context.is1904) ?? value);
    }
    case 's': {
      const text = context.strings.get(Number(content));
      if (text === undefined) throw damaged('a cell refers to a text that is missing', cell.line);
      return text;
    }
    case 'b':
      return isTrue(content) ? 'TRUE' : 'FALSE';
    case 'd':
      return isoText(content);
    default:
      return content;
  }
}

export function isTrue(text: string | undefined): boolean {
  return text === '1' || text?.toLowerCase() === 'true';
}
