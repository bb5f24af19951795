import { parse } from 'node:path';
import type { ReadOptions } from '../../../../src-shared/api/inputs.ts';
import { InputError } from '../../../../src-shared/errors.ts';
import type { NamedSeries } from '../../../../src-shared/tags.ts';
import { nearestName } from '../../../engines/expressions/nearest-name.ts';
import { quoted } from '../../../import/file-problem.ts';
import { PlantExport, type SourceFile } from '../../../import/plant-export.ts';
import { readSeries } from '../../../import/read-series.ts';
import type { TaskContext } from '../../jobs/protocol.ts';

const MOST_OFFERED = 8;

export interface DataFiles {
  file: SourceFile;
  /** Holds the target, if `file` does not. */
  labFile?: SourceFile;
  options: ReadOptions;
}

/** A data file's tags, by name. */
export class FileSignals {
  readonly tags: NamedSeries[];
  readonly warnings: string[];
  /** The time of each row of a wide table, in the file's order. Of other layouts, each time once. */
  readonly rowTimes: Float64Array;
  readonly #file: SourceFile;

  constructor(file: SourceFile, options: ReadOptions, context: TaskContext) {
    const { tags, warnings, rowTimes } = PlantExport.use(file, options, (source) => {
      const times: number[] = [];
      const report = (fraction: number): void => context.report(fraction, `Reading ${file.name}`);
      const series = readSeries(source, report, (time) => times.push(time));
      const all = Float64Array.from(times);
      return {
        ...series,
        rowTimes: source.isWide ? all : all.sort().filter((time, i) => time !== all[i - 1]),
      };
    });
    this.#file = file;
    this.tags = tags;
    this.warnings = warnings.map((warning) => `${file.name}: ${warning}`);
    this.rowTimes = rowTimes;
  }

  /** Case is forgiven where that leaves one tag. The importer names a plain `pv` column after its file. */
  find(name: string): NamedSeries | undefined {
    const spellings = [name, `${parse(this.#file.name).name}.${name}`].map((text) => text.toLowerCase());
    const alike = this.tags.filter((tag) => spellings.includes(tag.name.toLowerCase()));
    const tag = alike.length === 1 ? alike[0] : alike.find((candidate) => candidate.name === name);
    if (tag?.labels) {
      throw new InputError(
        `${this.#file.name}: ${quoted(name)} holds text, such as ${quoted(tag.labels[0])}, and a sensor needs numbers.`,
      );
    }
    return tag;
  }

  get(name: string, role: 'target' | 'input'): NamedSeries {
    const tag = this.find(name);
    if (tag) return tag;
    const names = this.tags.map((other) => other.name);
    throw new InputError(
      `${this.#file.name}: the ${role} ${quoted(name)} is not in the file, or has no values. ${offer(name, names)}`,
    );
  }
}

/** The names that are like a mistyped one, or else the file's first. */
function offer(typed: string, names: string[]): string {
  const nearest = nearestName(typed, names);
  const near = names.filter((name) => name === nearest || name.toLowerCase().includes(typed.toLowerCase()));
  const shown = (near.length > 0 ? near : names).slice(0, MOST_OFFERED).map(quoted);
  if (near.length > 0) return `Did you mean ${shown.join(' or ')}?`;
  return `It has ${shown.join(', ')}${names.length > MOST_OFFERED ? ' and more' : ''}.`;
}

export function readDataFiles(
  { file, labFile, options }: DataFiles,
  context: TaskContext,
): { plant: FileSignals; lab: FileSignals; warnings: string[] } {
  const plant = new FileSignals(file, options, context);
  const lab = labFile ? new FileSignals(labFile, options, context) : plant;
  return { plant, lab, warnings: [...new Set([...plant.warnings, ...lab.warnings])] };
}
