import { formatDuration } from '../../../../../src-shared/display/format.ts';
import { countBefore } from '../../../../../src-shared/series/samples.ts';
import type { NamedSeries, Samples } from '../../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../../historian/historian.ts';

const QUARTER_HOUR = 15 * 60_000;
/** Zones differ by whole quarters of an hour. A whole day is left out, since a plant's schedule can repeat daily. */
const MOST_QUARTERS = 23 * 4;
const SHIFTS = Array.from({ length: 2 * MOST_QUARTERS + 1 }, (_, i) => (i - MOST_QUARTERS) * QUARTER_HOUR);
/** So many different values in a row do not recur by chance. */
const RUN = { samples: 12, different: 8 };
const TAGS_TRIED = 3;

function variedRuns({ times, values }: Samples): Samples[] {
  return [...new Set([0, times.length - RUN.samples])]
    .map((at) => ({ times: times.slice(at, at + RUN.samples), values: values.slice(at, at + RUN.samples) }))
    .filter((run) => run.times.length === RUN.samples && new Set(run.values).size >= RUN.different);
}

const holds = (stored: Samples, run: Samples, shift: number): boolean =>
  run.times.every((time, i) => {
    const at = countBefore(stored.times, time + shift);
    return stored.times[at] === time + shift && Object.is(stored.values[at], run.values[i]);
  });

/** Notices values that are stored already at other times, as when two exports were read in different zones. */
export class TimeShift {
  readonly #seen = new Set<string>();
  #tried = 0;
  #found: { name: string; shift: number } | undefined;

  /** Call it before the batch is stored. */
  compare({ tags, samples }: Historian, batch: NamedSeries): void {
    if (this.#found || this.#tried >= TAGS_TRIED || batch.labels || this.#seen.has(batch.name)) return;
    this.#seen.add(batch.name);
    const runs = variedRuns(batch);
    const tag = runs.length > 0 && tags.findByAnyName(batch.name);
    if (!tag) return;
    this.#tried++;
    const reach = MOST_QUARTERS * QUARTER_HOUR;
    for (const run of runs) {
      const stored = samples.read(tag.id, {
        from: run.times[0] - reach,
        to: run.times[RUN.samples - 1] + reach,
      });
      // A signal that repeats itself fits at several shifts, and tells nothing.
      const [shift, ...others] = SHIFTS.filter((each) => holds(stored, run, each));
      if (shift && others.length === 0) this.#found ??= { name: tag.name, shift };
    }
  }

  describe(): string[] {
    if (!this.#found) return [];
    const { name, shift } = this.#found;
    const hours = Math.abs(shift) / (4 * QUARTER_HOUR);
    const size = hours < 1 ? formatDuration(hours * 3600) : `${hours} h`;
    return [
      `"${name}" has the same values stored ${size} ${shift < 0 ? 'earlier' : 'later'}, so one of the two files is probably read in the wrong time zone (--timezone).`,
    ];
  }
}
