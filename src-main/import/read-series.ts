import { concatSamples, inTimeOrder } from '../../src-shared/series/samples.ts';
import type { PlantExport } from './plant-export.ts';
import type { Batch } from './series/tag-buffer.ts';

/** The columns of a wide table have the same times, which are then held once. */
class TimeSharing {
  #last: Float64Array = new Float64Array();

  keep(times: Float64Array): Float64Array {
    const last = this.#last;
    const isSame = times.length === last.length && times.every((time, i) => time === last[i]);
    return isSame ? last : (this.#last = times.slice());
  }
}

/** Of two samples at one time the later counts, and so does its report time. */
function joinReportTimes(parts: Batch[]): Pick<Batch, 'reportedAt'> {
  const reports = parts.flatMap(({ times, reportedAt }) =>
    reportedAt ? [{ times, values: reportedAt }] : [],
  );
  return reports.length > 0 ? { reportedAt: inTimeOrder(concatSamples(reports)).values } : {};
}

/** Every tag of an export, whole and in memory. */
export function readSeries(
  source: PlantExport,
  report: (fraction: number) => void,
  onRow?: (time: number) => void,
): { tags: Batch[]; warnings: string[] } {
  const batches: Batch[] = [];
  const sharing = new TimeSharing();
  const warnings = source.read(
    (batch) => batches.push({ ...batch, times: sharing.keep(batch.times), values: batch.values.slice() }),
    report,
    onRow,
  );
  const tags = source.inFileOrder(Map.groupBy(batches, ({ name }) => name)).map((parts) => {
    const { times, values } = inTimeOrder(concatSamples(parts));
    return { ...parts[parts.length - 1], times: sharing.keep(times), values, ...joinReportTimes(parts) };
  });
  return { tags, warnings };
}
