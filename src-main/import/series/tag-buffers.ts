import type { TagKind } from '../../../src-shared/series/tags.ts';
import { FileProblem } from '../file-problem.ts';
import { LIMITS } from '../limits.ts';
import { HeldRows } from './held-rows.ts';
import { TagBuffer, type Batch } from './tag-buffer.ts';

/** Over all tags: 80 MB of times, values and line numbers. */
const BUFFERED_SAMPLES = 4 * 1024 * 1024;

/** The buffers of all the tags in one reading, within one memory budget. */
export class TagBuffers {
  readonly #buffers = new Map<string, TagBuffer>();
  readonly #knownKinds: Map<string, TagKind>;
  readonly #emit: (batch: Batch) => void;
  #held: HeldRows | undefined;

  constructor(knownKinds: Map<string, TagKind>, emit: (batch: Batch) => void) {
    this.#knownKinds = knownKinds;
    this.#emit = emit;
  }

  /** In the order of their first mention. */
  get names(): string[] {
    return [...this.#buffers.keys()];
  }

  get(name: string, unit: string | null): TagBuffer {
    let buffer = this.#buffers.get(name);
    if (!buffer) {
      if (this.#buffers.size === LIMITS.tags) {
        throw new FileProblem(
          `the file has more tags than the limit of ${LIMITS.tags.toLocaleString('en-US')}.`,
        );
      }
      buffer = new TagBuffer(name, unit, this.#knownKinds.get(name), this.#emit);
      this.#buffers.set(name, buffer);
    }
    return buffer;
  }

  /** For the one block of a wide table. Nothing if two of its columns go to one tag, since their order then counts. */
  holdRowsFor(buffers: TagBuffer[]): HeldRows | undefined {
    if (new Set(buffers).size === buffers.length) this.#held = new HeldRows(buffers);
    return this.#held;
  }

  keepWithinBudget(): void {
    let capacity = 0;
    for (const buffer of this.#buffers.values()) capacity += buffer.capacity;
    if (capacity > BUFFERED_SAMPLES) this.finish();
  }

  flush(): void {
    this.#held?.passOn();
    for (const buffer of this.#buffers.values()) buffer.flush();
  }

  finish(): TagBuffer[] {
    this.#held?.passOn();
    const buffers = [...this.#buffers.values()];
    for (const buffer of buffers) buffer.release();
    return buffers;
  }
}
