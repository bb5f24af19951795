import { InputError } from '../../../../src-shared/api/errors.ts';
import type { ReadOptions } from '../../../../src-shared/api/methods/fields.ts';
import { kindsOf, type NamedSeries } from '../../../../src-shared/series/tags.ts';
import { unionOfTimes } from '../../../engines/alignment/model-rows.ts';
import type { ConditionTags } from '../../../engines/sensors/sensor-data.ts';
import { quoted } from '../../../import/file-problem.ts';
import { PlantExport, type SourceFile } from '../../../import/plant-export.ts';
import { readSeries } from '../../../import/read-series.ts';
import { findColumn, offerColumns } from '../../runtime/files/find-column.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { readCondition } from './running-condition.ts';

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
        rowTimes: source.isWide ? all : unionOfTimes([all]),
      };
    });
    this.#file = file;
    this.tags = tags;
    this.warnings = warnings.map((warning) => `${file.name}: ${warning}`);
    this.rowTimes = rowTimes;
  }

  /** Only an input may hold text. */
  find(name: string, role: 'target' | 'input'): NamedSeries | undefined {
    const tag = findColumn(this.tags, name, this.#file);
    if (tag?.labels && role === 'target') {
      throw new InputError(
        `${this.#file.name}: ${quoted(name)} holds text, such as ${quoted(tag.labels[0])}, and a sensor needs numbers.`,
      );
    }
    return tag;
  }

  conditionTags(condition: string | undefined): ConditionTags | undefined {
    return readCondition(condition, kindsOf(this.tags), (name) => this.get(name, 'input'));
  }

  get(name: string, role: 'target' | 'input'): NamedSeries {
    const tag = this.find(name, role);
    if (tag) return tag;
    const names = this.tags.map((other) => other.name);
    throw new InputError(
      `${this.#file.name}: the ${role} ${quoted(name)} is not in the file, or has no values. ${offerColumns(name, names)}`,
    );
  }
}

export function readDataFiles(
  { file, labFile, options }: DataFiles,
  context: TaskContext,
): { plant: FileSignals; lab: FileSignals; warnings: string[] } {
  const plant = new FileSignals(file, options, context);
  const lab = labFile ? new FileSignals(labFile, options, context) : plant;
  return { plant, lab, warnings: [...new Set([...plant.warnings, ...lab.warnings])] };
}
