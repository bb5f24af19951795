import { isNull } from '../cells/words.ts';
import { quoted } from '../file-problem.ts';
import { LabReader } from '../lab/lab-reader.ts';
import type { Block } from '../layout/layout.ts';
import { parseTagName } from '../layout/tag-names.ts';
import type { Plan } from '../plan.ts';
import type { Rows } from '../table/table.ts';
import { LocalClock, type AutumnEvidence, type ClockState } from '../time/local-clock.ts';
import { CellReader } from './cell-reader.ts';
import type { Doubts } from './findings.ts';
import type { HeldRows } from './held-rows.ts';
import type { TagBuffer } from './tag-buffer.ts';
import type { TagBuffers } from './tag-buffers.ts';
import { TimeChecks } from './time-checks.ts';
import { TimeReader } from './time-reader.ts';

/** What a later reading needs to carry on after the last row. It survives JSON. */
export interface BlockState {
  previousTime: number | null;
  lastDated: number | null;
  /** Only of the series that stand in a repeated autumn hour. */
  clocks: [name: string, state: ClockState][];
}

/** What the blocks of one reading share. */
export interface Reading {
  plan: Plan;
  buffers: TagBuffers;
  doubts: Doubts;
  /** An earlier reading found that the file starts in the second pass of the autumn hour. */
  isPastFirstPass: boolean;
  /** Hears the time of each row, even of one whose cells are all blank. */
  onRow?: (time: number) => void;
}

export interface RowProblem {
  cause: string;
  example: string;
}

/** The tags that one row's cells go to, and their clock. A wide table has one; a long table has one per name. */
interface Destination {
  clock: LocalClock;
  checks: TimeChecks;
  buffers: TagBuffer[];
  held: HeldRows | undefined;
  /** The first that a long table's column of units gave. */
  unit: string;
  /** A lab's last sample, whose retest must not pass for the second autumn hour. */
  sample?: { written: number; time: number };
}

/** WinCC's notes on its own running. */
const NOT_A_TAG = /^\$RT_\w+\$$/;

/** Reads one block's part of each row. */
export class BlockReader {
  readonly #block: Block;
  readonly #plan: Plan;
  readonly #buffers: TagBuffers;
  readonly #doubts: Doubts;
  readonly #onRow: Reading['onRow'];
  readonly #beforeFirstRow: 'nothing' | 'firstPass' | 'earlierRows';
  readonly #times: TimeReader;
  readonly #cells: CellReader[];
  readonly #lab: LabReader | undefined;
  readonly #plainColumns: Int32Array;
  readonly #destinations = new Map<string, Destination>();
  readonly #earlierClocks: Map<string, ClockState>;

  constructor(block: Block, { plan, buffers, doubts, isPastFirstPass, onRow }: Reading, state?: BlockState) {
    this.#block = block;
    this.#plan = plan;
    this.#buffers = buffers;
    this.#doubts = doubts;
    this.#onRow = onRow;
    this.#beforeFirstRow = state ? 'earlierRows' : isPastFirstPass ? 'firstPass' : 'nothing';
    this.#times = new TimeReader(block.time, plan.marks.file ?? '.', plan.dates, plan.newestFirst ? -1 : 1);
    this.#times.lastDated = state?.lastDated ?? NaN;
    this.#times.previous = state?.previousTime ?? NaN;
    this.#cells = block.values.map((value) => new CellReader(value, plan, doubts));
    this.#lab = block.lab && new LabReader(block, block.lab, this.#cells, { plan, buffers, doubts });
    this.#plainColumns = Int32Array.from(this.#cells, ({ plainColumn }) => plainColumn);
    this.#earlierClocks = new Map(state?.clocks);
  }

  get state(): BlockState {
    const clocks = new Map(this.#earlierClocks);
    for (const [name, { clock }] of this.#destinations) {
      if (clock.state) clocks.set(name, clock.state);
      else clocks.delete(name);
    }
    return {
      previousTime: this.#times.previous || null,
      lastDated: this.#times.lastDated || null,
      clocks: [...clocks],
    };
  }

  get autumnEvidence(): AutumnEvidence[] {
    return Array.from(this.#destinations.values(), ({ clock }) => clock.evidence);
  }

  read(rows: Rows): RowProblem | null {
    const { names, time: timeColumns } = this.#block;
    const name = this.#nameOf(rows);
    if (NOT_A_TAG.test(name)) return null;
    const written = this.#times.read(rows);
    if (Number.isNaN(written) || (names && name === '')) {
      const text = rows.text(timeColumns.column);
      const isBlank = this.#cells.every((cell) => cell.isBlank(rows));
      if (isBlank && (text === '' || !Number.isNaN(written))) return null;
      if (!Number.isNaN(written)) return { cause: 'the tag has no name', example: '' };
      return text === ''
        ? { cause: 'the time is missing', example: '' }
        : { cause: 'the time cannot be read', example: quoted(text) };
    }
    const destination = this.#destinations.get(name) ?? this.#addDestination(name, rows);
    const { buffers, held } = destination;
    const time = this.#times.isLocal ? this.#toUtc(written, destination) : written;
    if (Number.isNaN(time)) {
      const cause = `clocks in ${this.#plan.zone.name} skip that time, so check the time zone`;
      return { cause, example: quoted(rows.text(timeColumns.column)) };
    }
    this.#onRow?.(time);
    if (this.#lab) {
      this.#lab.read(rows, time, name);
      return null;
    }
    destination.checks.check(time, rows.line);
    if (names && names.unit !== null) this.#checkUnit(rows.text(names.unit), destination, rows.line);
    if (held) held.add(time, rows, this.#plainColumns, (i) => this.#cells[i].read(rows, time, buffers[i]));
    else this.#readCells(rows, time, buffers);
    return null;
  }

  /** After the last row. Returns the warnings. */
  finish(): string[] {
    return this.#lab?.finish() ?? [];
  }

  #nameOf(rows: Rows): string {
    const { names } = this.#block;
    if (!names) return '';
    if (this.#lab) return this.#lab.tags.nameOf(rows);
    return names.columns
      .map((column) => rows.text(column))
      .filter(Boolean)
      .join('.');
  }

  #toUtc(written: number, destination: Destination): number {
    const { clock, sample } = destination;
    if (!this.#lab?.ranksResults) return clock.toUtc(written);
    return (destination.sample =
      sample?.written === written ? sample : { written, time: clock.toUtc(written) }).time;
  }

  #checkUnit(unit: string, destination: Destination, line: number): void {
    if (unit === destination.unit || unit === '' || isNull(unit)) return;
    const { buffers, unit: first } = destination;
    if (first === '') {
      destination.unit = unit;
      for (const buffer of buffers) buffer.unit = unit;
    } else {
      const cause = `the unit of ${quoted(buffers[0].name)} changes from ${quoted(first)} to ${quoted(unit)}, and the values were not converted`;
      this.#doubts.kept.add(cause, line, '');
    }
  }

  /** Nearly every cell of a large file takes the first branch. */
  #readCells(rows: Rows, time: number, buffers: TagBuffer[]): void {
    const { numbers, width, line } = rows;
    const columns = this.#plainColumns;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      if (column >= 0 && column < width && !Number.isNaN(numbers[column]))
        buffers[i].add(time, numbers[column], line);
      else this.#cells[i].read(rows, time, buffers[i]);
    }
  }

  #addDestination(name: string, rows: Rows): Destination {
    const { values, names } = this.#block;
    const tag = parseTagName(name, rows.line);
    const buffers = this.#lab
      ? []
      : values.map((value) => this.#buffers.get(tag.name + value.name, tag.unit ?? value.unit));
    const isWide = !names && !this.#lab && this.#plan.layout.blocks.length === 1;
    const destination = {
      clock: new LocalClock(
        this.#plan.zone,
        this.#plan.newestFirst,
        this.#earlierClocks.get(name) ?? this.#beforeFirstRow,
      ),
      checks: new TimeChecks(this.#doubts.kept, this.#plan.newestFirst),
      buffers,
      held: isWide ? this.#buffers.holdRowsFor(buffers) : undefined,
      unit: '',
    };
    this.#destinations.set(name, destination);
    return destination;
  }
}
