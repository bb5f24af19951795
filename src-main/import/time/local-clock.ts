import type { Zone } from './zone.ts';

export interface ClockState {
  previousWall: number;
  secondPassOf: number | null;
}

/**
 * Turns one series' clock readings into UTC. In the autumn hour that comes twice, the order of the rows
 * tells the two passes apart: the second begins where the clock runs back.
 */
export class LocalClock {
  readonly #zone: Zone;
  /** 1 where the rows run from old to new, -1 the other way. */
  readonly #direction: number;
  #previousWall: number;
  #isInRepeatedHour = false;
  /** The clock change whose second pass has begun. */
  #secondPassOf: number;

  constructor(zone: Zone, newestFirst: boolean, state?: ClockState) {
    this.#previousWall = state?.previousWall ?? NaN;
    this.#secondPassOf = state?.secondPassOf ?? NaN;
    this.#zone = zone;
    this.#direction = newestFirst ? -1 : 1;
  }

  /** `null` outside the repeated hour, where earlier rows do not matter. */
  get state(): ClockState | null {
    return this.#isInRepeatedHour
      ? { previousWall: this.#previousWall, secondPassOf: this.#secondPassOf || null }
      : null;
  }

  /** NaN for a reading that the clock skipped in spring. */
  toUtc(wall: number): number {
    const { before, after, change } = this.#zone.offsetsAround(wall);
    const previous = this.#previousWall;
    this.#previousWall = wall;
    const fitsBefore = wall - before < change;
    const fitsAfter = wall - after >= change;
    this.#isInRepeatedHour = fitsBefore && fitsAfter;
    if (fitsBefore !== fitsAfter) return wall - (fitsBefore ? before : after);
    if (!fitsBefore) return NaN;

    const advance = (wall - previous) * this.#direction;
    const previousWasRepeated = previous - before < change && previous - after >= change;
    if (advance < 0 && previousWasRepeated) this.#secondPassOf = change;
    // An equal reading is the other pass too: hourly rows, or rows sorted by local time.
    const isSecondPass = this.#secondPassOf === change || advance === 0;
    return wall - (isSecondPass === this.#direction > 0 ? after : before);
  }
}
