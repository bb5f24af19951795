import { BEYOND_LIMIT, isCensoredResult } from '../cells/detection-limit.ts';
import { parseEitherWay, type DecimalMark } from '../cells/number.ts';
import { quoted } from '../file-problem.ts';
import type { Block, LabColumns } from '../layout/layout.ts';
import type { Plan } from '../plan.ts';
import type { CellReader } from '../series/cell-reader.ts';
import { Findings, type Doubts } from '../series/findings.ts';
import type { TagBuffers } from '../series/tag-buffers.ts';
import type { Rows } from '../table/table.ts';
import { LabTags } from './lab-tags.ts';
import { ReportTimeReader } from './report-time-reader.ts';
import { judgeStatus, type ResultStatus } from './result-status.ts';

const MOST_KNOWN_STATUSES = 64;

const CAUSES = {
  rejected: 'the result was rejected or cancelled',
  pending: 'the result is not yet valid',
};

/** Reads the results in each row of a lab's table. */
export class LabReader {
  readonly tags: LabTags;
  /** The table says which of a sample's results counts, so rows at one time are one sample. */
  readonly ranksResults: boolean;
  readonly #block: Block;
  readonly #cells: CellReader[];
  readonly #doubts: Doubts;
  readonly #mark: DecimalMark;
  readonly #reportTimes: ReportTimeReader | null;
  readonly #statuses: (LabColumns['statuses'][number] & { name: string; known: Map<string, ResultStatus> })[];
  readonly #superseded = new Findings();
  readonly #unreported = new Findings();

  constructor(
    block: Block,
    lab: LabColumns,
    cells: CellReader[],
    { plan, buffers, doubts }: { plan: Plan; buffers: TagBuffers; doubts: Doubts },
  ) {
    const { header } = plan.layout;
    this.tags = new LabTags(block, lab, header, buffers);
    this.ranksResults = lab.reported !== null || lab.statuses.length > 0;
    this.#block = block;
    this.#cells = cells;
    this.#doubts = doubts;
    this.#mark = plan.marks.file ?? '.';
    this.#reportTimes = lab.reported && new ReportTimeReader(lab.reported, plan, this.#unreported);
    this.#statuses = lab.statuses.map((status) => ({
      ...status,
      name: quoted(header.text(status.column)),
      known: new Map(),
    }));
  }

  read(rows: Rows, time: number, name: string): void {
    if (this.#cells.every((cell) => cell.isBlank(rows))) return;
    const status = this.#statusOf(rows);
    const reportedAt = this.#reportTimes?.read(rows, time) ?? NaN;
    this.#cells.forEach((cell, place) => {
      if (cell.isBlank(rows)) return;
      const series = this.tags.seriesOf(rows, name, place);
      const { column } = this.#block.values[place];
      const number = rows.numbers[column];
      const text = column < rows.width && !Number.isNaN(number) ? null : rows.text(column);
      if (status !== 'valid') {
        const written = text === null ? number : parseEitherWay(text, this.#mark);
        series.addInvalid(time, { reportedAt, rejected: status === 'rejected' ? written : NaN });
      } else if (this.ranksResults && !series.acceptValid(time, reportedAt)) {
        this.#superseded.add('the sample has a result that was reported later', rows.line, '');
      } else if (text && isCensoredResult(text)) {
        this.#doubts.madeBad.add(BEYOND_LIMIT, rows.line, quoted(text));
        series.buffer.add(time, NaN);
      } else cell.read(rows, time, series.buffer);
    });
  }

  /** After the last row. Returns the warnings. */
  finish(): string[] {
    for (const series of this.tags.all) series.finish();
    return [
      ...this.tags.warnings,
      ...this.#superseded.describe('gave way'),
      ...this.#unreported.describe('gave no report time'),
    ];
  }

  /** The worst that any of the row's statuses says. */
  #statusOf(rows: Rows): Exclude<ResultStatus, 'unknown'> {
    let worst: { status: keyof typeof CAUSES; text: string } | undefined;
    for (const { column, kind, name, known } of this.#statuses) {
      const text = rows.text(column);
      const status = known.get(text) ?? judgeStatus(text, kind);
      if (known.size < MOST_KNOWN_STATUSES) known.set(text, status);
      if (status === 'unknown')
        this.#doubts.kept.add(`the ${name} is not understood and may mean bad`, rows.line, quoted(text));
      else if (status !== 'valid' && worst?.status !== 'rejected') worst = { status, text };
    }
    if (worst) this.#doubts.madeBad.add(CAUSES[worst.status], rows.line, quoted(worst.text));
    return worst?.status ?? 'valid';
  }
}
