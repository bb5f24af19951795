import { createHash } from 'node:crypto';
import { parse } from 'node:path';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { capWarnings } from '../../src-shared/display/format.ts';
import type { TagKind } from '../../src-shared/series/tags.ts';
import type { Fingerprint, Recognised } from '../../src-shared/sources/imports.ts';
import type { Question } from '../../src-shared/sources/read-choices.ts';
import type { ReadAhead } from './ahead/read-ahead.ts';
import { checkOf, checksumOf, type Bookmark, type Growth } from './bookmark.ts';
import { InputFile } from './bytes/input-file.ts';
import { Ambiguity, attempt, EndsTooSoon, FileProblem, namingFile } from './file-problem.ts';
import { layoutKey, openTable, type FramedTable } from './open-table.ts';
import { planReading, type Plan, type PlanRequest } from './plan.ts';
import { allBadWarnings } from './series/all-bad.ts';
import { autumnWarnings, startsInSecondPass } from './series/autumn-hour.ts';
import { BlockReader } from './series/block-reader.ts';
import { MarkNeeded } from './series/cell-reader.ts';
import { Doubts, type Findings } from './series/findings.ts';
import { lookalikeWarnings } from './series/lookalikes.ts';
import { readRows } from './series/read-rows.ts';
import type { Batch } from './series/tag-buffer.ts';
import { TagBuffers } from './series/tag-buffers.ts';
import { QUALITY_QUESTION } from './survey/quality-scheme.ts';
import { endOfLastLine } from './table/csv-table.ts';
import { isWorkbook } from './workbook/open-workbook.ts';

export interface SourceFile {
  path: string;
  /** What the user calls it. */
  name: string;
  /** For a file that another program may still be writing: only whole lines are read. */
  growing?: Growth;
  ahead?: ReadAhead;
}

export interface PendingFingerprint {
  isReady(): boolean;
  /** Hashes the bytes itself if need be. */
  finish(): Fingerprint;
}

/** The options that were chosen for earlier files of a layout. */
export type Recall = (layout: string) => ReadOptions;

export function overRecalled(options: ReadOptions, recalled: ReadOptions = {}): ReadOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...recalled, ...Object.fromEntries(given) };
}

/** A narrower row is scanned as quickly as it is taken from another thread. */
const FEWEST_COLUMNS_AHEAD = 10;

/** Later rows overturned what a column holds, or which pass of the autumn hour the first rows are in. */
class Revised extends Error {}

/** An export whose layout is known, and whose samples can be read in bounded memory. */
export class PlantExport {
  readonly options: ReadOptions;
  /** Set by `read`, for a growing text file. */
  bookmark: Bookmark | null = null;
  /** Set by `read`: an answer would settle what is now a warning. */
  question: Question | undefined;
  readonly #file: InputFile;
  readonly #source: SourceFile;
  readonly #opened: FramedTable;
  readonly #kinds = new Map<string, TagKind>();
  /** The end of a growing file's last whole line. */
  readonly #finishedBytes: number | null;
  #isMarkNeeded = false;
  #isPastFirstPass = false;
  #isOldPartIntact: boolean | undefined;
  #planned: Plan | undefined;
  #buffers: TagBuffers | undefined;
  #report: (fraction: number) => void = () => undefined;

  private constructor(file: InputFile, source: SourceFile, options: ReadOptions, recall?: Recall) {
    this.#file = file;
    this.#source = source;
    this.options = overRecalled(options, recall?.(this.layout));
    this.#finishedBytes = source.growing && !isWorkbook(file) ? endOfLastLine(file, this.options) : null;
    if (this.#finishedBytes !== null && !source.growing?.takeLastLine) file.endAt(this.#finishedBytes);
    this.#opened = openTable(file, this.options);
  }

  /**
   * The one way in to a data file. Where later rows overturn what the first ones showed, `work` is started
   * again, so it must leave nothing behind if it throws.
   */
  static use<T>(
    source: SourceFile,
    options: ReadOptions,
    work: (source: PlantExport) => T,
    recall?: Recall,
  ): T {
    return namingFile(source.name, () => {
      const file = new InputFile(source.path);
      try {
        return new PlantExport(file, source, options, recall).#run(work);
      } catch (error) {
        if (error instanceof Ambiguity) error.question.layout = layoutKey(file);
        throw error;
      } finally {
        file.close();
      }
    });
  }

  get layout(): string {
    return layoutKey(this.#file);
  }

  get recognised(): Recognised[] {
    return this.#plan.recognised;
  }

  /** The cells of the header's rows, also as version 0.1 found them. */
  get headings(): string[] {
    const { frame } = this.#opened;
    return [(frame.former ?? frame).header, ...this.#plan.layout.headerRows].flatMap(({ cells }) => cells);
  }

  /** After `read`: in the order of the file. */
  get tagNames(): string[] {
    return this.#buffers?.names ?? [];
  }

  /** Whether each row has one time, and a column for each tag. */
  get isWide(): boolean {
    const { blocks } = this.#plan.layout;
    return blocks.length === 1 && !blocks[0].names && !blocks[0].lab;
  }

  /** Whether `read` carries on from the bookmark that it was given. */
  get isResumed(): boolean {
    const { after, isRewritten } = this.#source.growing ?? {};
    if (!after || after.offset > (this.#finishedBytes ?? -1) || after.check !== this.#checkAt(after.offset))
      return false;
    return (this.#isOldPartIntact ??=
      !isRewritten || after.checksum === checksumOf(this.#file, after.offset));
  }

  /** `content` stands for the bytes and the tags that they go to; `reading` for the choices made in reading them. */
  fingerprint(onBlock: () => void): Fingerprint {
    return this.beginFingerprint(onBlock).finish();
  }

  /** With a thread that reads ahead, the bytes are hashed there while the caller goes on. */
  beginFingerprint(onBlock: () => void): PendingFingerprint {
    this.#report = onBlock;
    const prefix = JSON.stringify([
      this.options.sheet,
      this.#plan.layout.blocks.map(({ values, names, lab }) => (lab ? [names, values] : values)),
    ]);
    const reading = createHash('sha256').update(JSON.stringify(this.recognised)).digest('hex');
    const hashHere = (): string => {
      const hash = createHash('sha256').update(prefix);
      for (const block of this.#file.blocks()) {
        hash.update(block);
        onBlock();
      }
      return hash.digest('hex');
    };
    const hashedAhead = this.#source.ahead?.hash(this.#file, prefix);
    let content = hashedAhead ? undefined : hashHere();
    const known = (): string | undefined => (content ??= hashedAhead?.());
    return {
      isReady: () => known() !== undefined,
      finish: () => ({ content: known() ?? (content = hashHere()), reading }),
    };
  }

  /** Returns the warnings. Of two samples of a tag at one time, the one emitted later counts. */
  read(
    emit: (batch: Batch) => void,
    report: (fraction: number) => void,
    onRow?: (time: number) => void,
  ): string[] {
    this.#report = report;
    const plan = this.#plan;
    const after = this.isResumed ? this.#source.growing?.after : undefined;
    const buffers = (this.#buffers = new TagBuffers(this.#kinds, emit));
    const reading = { plan, buffers, doubts: new Doubts(), isPastFirstPass: this.#isPastFirstPass, onRow };
    const blocks = plan.layout.blocks.map((block, i) => new BlockReader(block, reading, after?.blocks[i]));
    const ahead = plan.layout.width >= FEWEST_COLUMNS_AHEAD ? this.#source.ahead : undefined;
    const rows = this.#opened.table.rows(
      plan.marks.file,
      after ?? undefined,
      ahead?.scan.bind(ahead, this.#file),
    );
    const { skipped, short } = readRows(rows, plan.layout, blocks, () => {
      buffers.keepWithinBudget();
      report(rows.fraction);
    });
    const blockWarnings = blocks.flatMap((block) => block.finish());
    const tags = buffers.finish();
    if (!after && tags.every(({ isEmpty }) => isEmpty)) throw nothingRead(skipped);

    const misjudged = tags.filter(({ kind, evidentKind }) => kind !== evidentKind);
    for (const { name, evidentKind } of misjudged) this.#kinds.set(name, evidentKind ?? 'number');
    const autumn = blocks.flatMap(({ autumnEvidence }) => autumnEvidence);
    const isPassRevised = !this.#isPastFirstPass && startsInSecondPass(autumn);
    this.#isPastFirstPass ||= isPassRevised;
    if (misjudged.length > 0 || isPassRevised) throw new Revised();

    const isUnclear = reading.doubts.hasUnknownCode && !this.options.quality;
    if (isUnclear) this.question = { ...QUALITY_QUESTION, layout: this.layout };
    const offset = this.#finishedBytes;
    if (offset !== null) {
      const line = rows.line + (rows.isUnfinished ? 0 : 1);
      this.bookmark = {
        offset,
        line,
        check: this.#checkAt(offset),
        checksum: checksumOf(this.#file, offset, after),
        blocks: blocks.map(({ state }) => state),
      };
    }
    return capWarnings([
      ...skipped.describe('could not be read'),
      ...(after ? [] : plan.warnings),
      ...autumnWarnings(autumn, plan.zone.name, plan.newestFirst),
      ...reading.doubts.describe(),
      ...blockWarnings,
      ...short.describe('had fewer cells than the header'),
      ...(after ? [] : allBadWarnings(tags)),
      ...(after || !plan.layout.blocks[0].names ? [] : lookalikeWarnings(tags)),
      ...tags.flatMap((tag) => tag.warnings()),
    ]);
  }

  /**
   * After `read`: reads the file again as version 0.1 did, for those of its tags that `read` no longer gives and that
   * are wanted. Returns their names.
   */
  readFormerTags(isWanted: (name: string) => boolean, emit: (batch: Batch) => void): string[] {
    if (!this.#plan.layout.isRevised) return [];
    const { table, frame } = this.#opened;
    const plan = attempt(() =>
      planReading({ ...this.#request, frame: frame.former ?? frame, asFormerly: true }),
    );
    if (plan instanceof FileProblem) return [];
    const present = new Set(this.tagNames);
    const isKept = (name: string): boolean => !present.has(name) && isWanted(name);
    const { blocks } = plan.layout;
    if (!blocks.some(({ names, values }) => names || values.some(({ name }) => isKept(name)))) return [];

    const kept = new Set<string>();
    const buffers = new TagBuffers(new Map(), (batch) => {
      if (!kept.has(batch.name) && !isKept(batch.name)) return;
      kept.add(batch.name);
      emit(batch);
    });
    const after = this.isResumed ? this.#source.growing?.after : undefined;
    const reading = { plan, buffers, doubts: new Doubts(), isPastFirstPass: this.#isPastFirstPass };
    const readers = blocks.map((block, i) => new BlockReader(block, reading, after?.blocks[i]));
    const rows = table.rows(plan.marks.file, after ?? undefined);
    // What the former reading cannot read must not stop the present one.
    attempt(() =>
      readRows(rows, plan.layout, readers, () => {
        buffers.keepWithinBudget();
        this.#report(rows.fraction);
      }),
    );
    buffers.finish();
    return [...kept];
  }

  /** After `read`, which emits the tags in no fixed order: what was kept of each, in the order of the file. */
  inFileOrder<Kept>(byName: Map<string, Kept>): Kept[] {
    return this.tagNames.map((name) => byName.get(name)).filter((kept) => kept !== undefined);
  }

  /** For `onRow` to call: emits the samples of all earlier rows. */
  flush(): void {
    this.#buffers?.flush();
  }

  /** Made on first use, when there is a way to report progress: a plan may have to survey the whole file. */
  get #plan(): Plan {
    return (this.#planned ??= planReading(this.#request));
  }

  get #request(): PlanRequest {
    return {
      ...this.#opened,
      stem: parse(this.#source.name).name,
      options: this.options,
      isMarkNeeded: this.#isMarkNeeded,
      report: (fraction) => this.#report(fraction),
    };
  }

  #checkAt(offset: number): string {
    return checkOf(
      this.#file,
      offset,
      JSON.stringify([this.#plan.layout.blocks, this.#plan.zone.name, this.#plan.dates.order]),
    );
  }

  #run<T>(work: (source: PlantExport) => T): T {
    for (;;) {
      try {
        return work(this);
      } catch (error) {
        if (error instanceof MarkNeeded) [this.#isMarkNeeded, this.#planned] = [true, undefined];
        else if (!(error instanceof Revised)) throw error;
      }
    }
  }
}

function nothingRead({ first }: Findings): FileProblem {
  if (!first) return new EndsTooSoon('the rows have times but no data.');
  return new FileProblem(
    `no row of data could be read: ${first.cause}${first.example && ` (${first.example})`}.`,
    first.line,
  );
}
