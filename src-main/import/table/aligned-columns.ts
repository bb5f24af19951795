import { decodeCell } from '../bytes/encoding.ts';
import { LIMITS } from '../limits.ts';
import { parseStamp } from '../time/stamp.ts';

type Blocks = Iterable<[Buffer, number], void>;

/** Columns that are lined up with spaces, while a single space may be part of a cell. */
export interface Alignment {
  /** Where each column starts, if a row of dashes shows it. */
  starts: number[] | null;
}

const RULER = /^ *[-=]{2,}( +[-=]+)+ *$/;
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_LINES = 60;

const splitAtRuns = (line: string): string[] => line.trim().split(/ {2,}/);

/** `null` for any other text, which includes a date and a clock under a name each. */
export function detectAlignment(blocks: Blocks): Alignment | null {
  const [first] = blocks;
  if (!first) return null;
  const lines = decodeCell(first[0], 0, SAMPLE_BYTES)
    .split(/[\r\n]+/, SAMPLE_LINES)
    .filter((line) => line.trim() !== '');
  // A comma between digits may be a decimal mark.
  if (lines.some((line) => /["\t]|\D,|,\D/.test(line))) return null;
  const ruler = lines.findIndex((line) => RULER.test(line));
  const data = lines.findIndex((line) => {
    const cells = splitAtRuns(line);
    return (
      cells.length > 1 && !cells[0].endsWith(':') && cells.some((cell) => / /.test(cell) && parseStamp(cell))
    );
  });
  if (ruler > 0 && (data < 0 || ruler < data))
    return { starts: Array.from(lines[ruler].matchAll(/[-=]+/g), ({ index }) => index) };
  if (data < 1) return null;
  const width = splitAtRuns(lines[data]).length;
  const hasHeader = lines.slice(0, data).some((line) => splitAtRuns(line).length === width);
  return hasHeader ? { starts: null } : null;
}

function cellsOf(line: string, { starts }: Alignment, isFinished: boolean): string[] {
  if (!starts) return splitAtRuns(line);
  if (line.includes('--') && RULER.test(line)) return [];
  const fits = starts.every((start, i) => i === 0 || (line[start - 1] ?? ' ') === ' ');
  if (!fits) return splitAtRuns(line);
  // A line that is cut off must stay short, so that it is noticed.
  return starts
    .filter((start) => isFinished || start < line.length)
    .map((start, i) => line.slice(i === 0 ? 0 : start, starts[i + 1]).trim());
}

/** The same lines with tabs between their cells. */
export function* withTabs(blocks: Blocks, alignment: Alignment): Generator<[Buffer, number], void> {
  const convert = (bytes: Buffer, isFinished: boolean): Buffer =>
    Buffer.from(
      decodeCell(bytes, 0, bytes.length).replace(/[^\r\n]+/g, (line) =>
        cellsOf(line, alignment, isFinished).join('\t'),
      ),
    );
  let rest = Buffer.alloc(0);
  for (const [block, fraction] of blocks) {
    const bytes = Buffer.concat([rest, block]);
    const end = Math.max(bytes.lastIndexOf('\n'), bytes.lastIndexOf('\r')) + 1;
    rest = bytes.subarray(end);
    yield [convert(bytes.subarray(0, end), true), fraction];
    // The reader of rows refuses so long a line, and knows its number.
    if (rest.length > LIMITS.lineBytes) yield [rest, fraction];
  }
  yield [convert(rest, false), 1];
}
