import { createHash } from 'node:crypto';
import { parse } from 'node:path';
import type { ReadOptions } from '../../src-shared/api/inputs.ts';
import type { Fingerprint, Recognised } from '../../src-shared/imports.ts';
import type { TagKind } from '../../src-shared/tags.ts';
import { InputFile } from './bytes/input-file.ts';
import { FileProblem, namingFile } from './file-problem.ts';
import { planReading, type Plan } from './plan.ts';
import { capWarnings, Findings } from './series/findings.ts';
import { readRows } from './series/read-rows.ts';
import type { Batch } from './series/tag-buffer.ts';
import { TagBuffers } from './series/tag-buffers.ts';
import { openCsv } from './table/csv-table.ts';
import type { Table } from './table/table.ts';

export interface SourceFile {
  path: string;
  /** What the user calls it. */
  name: string;
}

/** A column that began as text turned out to hold numbers, or the other way round. */
class KindsRevised extends Error {}

/** An export whose layout is known, and whose samples can be read in bounded memory. */
export class PlantExport {
  readonly #file: InputFile;
  readonly #table: Table;
  readonly #plan: Plan;
  readonly #kinds = new Map<string, TagKind>();

  private constructor(file: InputFile, name: string, options: ReadOptions) {
    this.#file = file;
    this.#table = openCsv(file);
    this.#plan = planReading(this.#table, parse(name).name, options);
  }

  /** The one way in to a data file. `work` may be started again once, so it must leave nothing behind if it throws. */
  static use<T>({ path, name }: SourceFile, options: ReadOptions, work: (source: PlantExport) => T): T {
    return namingFile(name, () => {
      const file = new InputFile(path);
      try {
        const source = new PlantExport(file, name, options);
        try {
          return work(source);
        } catch (error) {
          if (error instanceof KindsRevised) return work(source);
          throw error;
        }
      } finally {
        file.close();
      }
    });
  }

  get recognised(): Recognised[] {
    return this.#plan.recognised;
  }

  /** `content` stands for the bytes and the tags that they go to; `reading` for the choices made in reading them. */
  fingerprint(onBlock: () => void): Fingerprint {
    const hash = createHash('sha256').update(
      JSON.stringify(this.#plan.layout.blocks.map(({ values }) => values)),
    );
    for (const block of this.#file.blocks()) {
      hash.update(block);
      onBlock();
    }
    const reading = createHash('sha256').update(JSON.stringify(this.recognised));
    return { content: hash.digest('hex'), reading: reading.digest('hex') };
  }

  /** Returns the warnings. Of two samples of a tag at one time, the one emitted later counts. */
  read(emit: (batch: Batch) => void, report: (fraction: number) => void): string[] {
    let isEmpty = true;
    const skipped = new Findings();
    const buffers = new TagBuffers(this.#kinds, (batch) => {
      isEmpty = false;
      emit(batch);
    });
    readRows(this.#table.rows(this.#plan.marks.file), this.#plan, buffers, skipped, report);
    const tags = buffers.finish();
    if (isEmpty) throw nothingRead(skipped);

    const misjudged = tags.filter(({ kind, evidentKind }) => kind !== evidentKind);
    for (const { name, evidentKind } of misjudged) this.#kinds.set(name, evidentKind ?? 'number');
    if (misjudged.length > 0) throw new KindsRevised();

    const numeric = tags.filter(({ kind }) => kind === 'number');
    return capWarnings([
      ...skipped.describe('could not be read'),
      ...numeric.flatMap(({ strayText }) => strayText.describe('gave a bad value')),
    ]);
  }
}

function nothingRead({ first }: Findings): FileProblem {
  if (!first) return new FileProblem('the rows have times but no data.');
  return new FileProblem(
    `no row of data could be read: ${first.cause}${first.example && ` (${first.example})`}.`,
    first.line,
  );
}
