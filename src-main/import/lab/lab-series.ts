import type { LabIdentity } from '../../../src-shared/series/lab.ts';
import type { Batch, TagBuffer } from '../series/tag-buffer.ts';

interface InvalidResult {
  reportedAt: number;
  /** The number that the lab rejected. NaN if it has only not approved it yet. */
  rejected: number;
}

/** One tag of a lab's table. Of the results for one sample, the valid one that was reported last counts. */
export class LabSeries {
  readonly buffer: TagBuffer;
  readonly identity: LabIdentity;
  /** The report time of each valid result. */
  readonly #valid = new Map<number, number>();
  /** They wait until the file's end, since a retest may follow. */
  readonly #invalid = new Map<number, InvalidResult>();

  constructor(buffer: TagBuffer, identity: LabIdentity, hasReportTimes: boolean) {
    this.buffer = buffer;
    this.identity = identity;
    buffer.annotate = (times): Partial<Batch> => ({
      lab: {
        ...identity,
        ...(this.#invalid.size > 0 && {
          invalid: new Map(
            [...times].flatMap((time) => {
              const result = this.#invalid.get(time);
              return result ? [[time, result.rejected]] : [];
            }),
          ),
        }),
      },
      ...(hasReportTimes && {
        reportedAt: times.map((time) => this.#valid.get(time) ?? this.#invalid.get(time)?.reportedAt ?? NaN),
      }),
    });
  }

  /** False if a result that was reported later stands. */
  acceptValid(time: number, reportedAt: number): boolean {
    if (reportedAt < (this.#valid.get(time) ?? NaN)) return false;
    this.#valid.set(time, reportedAt);
    this.#invalid.delete(time);
    return true;
  }

  addInvalid(time: number, result: InvalidResult): void {
    const isTold = this.#invalid.has(time) && Number.isNaN(result.rejected);
    if (!this.#valid.has(time) && !isTold) this.#invalid.set(time, result);
  }

  finish(): void {
    for (const time of this.#invalid.keys()) this.buffer.add(time, NaN);
  }
}
