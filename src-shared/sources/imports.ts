import type { ReadOptions } from '../api/methods/fields.ts';
import type { LoopDefinition } from '../loops/loop-definition.ts';
import type { SampleValue, TagSummary, TimeRange } from '../series/tags.ts';
import type { Question, ReadRole } from './read-choices.ts';

export const MAX_FILE_BYTES = 16 * 1024 ** 3;

/** A file that the user chose. Only the host knows its path, so a page can name no other file. */
export interface FileRef {
  id: string;
  name: string;
}

export interface InspectedTag extends TagSummary {
  samples: [time: number, value: SampleValue][];
}

/** A trait of a file, in words: `{ label: 'Separator', value: 'comma' }`. */
export interface Recognised {
  label: string;
  value: string;
}

/** What a file holds, read without storing anything. */
export interface Inspection {
  file: string;
  /** The same for all files with this header. */
  layout: string;
  /** As given, with any that were recalled. */
  options: ReadOptions;
  recognised: Recognised[];
  tags: InspectedTag[];
  loops: LoopDefinition[];
  warnings: string[];
  /** The file was read without its answer, and a warning says how. */
  question?: Question;
  /** What importing it would do to stored data, if that was asked for. */
  consequences?: string[];
}

/** A file's first rows as they are written, and what each part is taken for. A file that cannot be read has one too. */
export interface Outline {
  layout: string;
  /** As given, with any that were recalled. */
  options: ReadOptions;
  /** None, unless the file is a workbook. */
  sheets: string[];
  rows: { line: number; cells: string[]; part: 'names' | 'units' | 'data' | 'other' }[];
  /** Of each column that is shown. `null` where the layout could not be made out. */
  roles: (ReadRole | null)[];
  /** Those beyond the ones shown. */
  moreColumns: number;
}

/** Two hashes that tell a repeated import. */
export interface Fingerprint {
  content: string;
  reading: string;
}

export interface ImportResult {
  file: string;
  tags: number;
  samples: number;
  warnings: string[];
  /** The same file was imported before, so nothing changed. */
  alreadyImported: boolean;
}

export interface ImportSummary extends TimeRange {
  id: number;
  file: string;
  importedAt: number;
  tags: number;
  samples: number;
  warnings: string[];
}
