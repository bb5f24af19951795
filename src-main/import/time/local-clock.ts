import type { Zone } from './zone.ts';

export interface ClockState {
  previousWall: number;
  secondPassOf: number | null;
  /** The rows have shown which pass this is. */
  isTold: boolean;
}

/** What one series shows of the repeated hour. */
export interface AutumnEvidence {
  /** Smaller for a series that starts sooner in the order of the rows. NaN if it has no local time. */
  firstReading: number;
  /** Where the series starts. `ranOut`: inside the hour, which it then leaves with no step back and no gap. */
  start: 'outside' | 'inside' | 'ranOut' | 'told';
  /** A reading whose pass nothing has shown. */
  untoldReading: number | null;
}

/** What came before a clock's first reading: nothing, the first pass, or rows that were read earlier. */
export type ClockStart = 'nothing' | 'firstPass' | 'earlierRows' | ClockState;

/**
 * Turns one series' clock readings into UTC. In the autumn hour that comes twice, the order of the rows
 * tells the two passes apart: the second begins where the clock runs back.
 */
export class LocalClock {
  readonly #zone: Zone;
  /** 1 where the rows run from old to new, -1 the other way. */
  readonly #direction: number;
  readonly #before: ClockStart;
  readonly #evidence: AutumnEvidence = { firstReading: NaN, start: 'outside', untoldReading: null };
  #previousWall = NaN;
  #isInRepeatedHour = false;
  #isTold = false;
  /** The clock change whose second pass has begun. */
  #secondPassOf = NaN;

  constructor(zone: Zone, newestFirst: boolean, before: ClockStart = 'nothing') {
    this.#zone = zone;
    this.#direction = newestFirst ? -1 : 1;
    this.#before = before;
    if (typeof before === 'string') return;
    this.#previousWall = before.previousWall;
    this.#secondPassOf = before.secondPassOf ?? NaN;
    this.#isTold = before.isTold;
    this.#isInRepeatedHour = true;
  }

  /** `null` outside the repeated hour, where earlier rows do not matter. */
  get state(): ClockState | null {
    return this.#isInRepeatedHour
      ? { previousWall: this.#previousWall, secondPassOf: this.#secondPassOf || null, isTold: this.#isTold }
      : null;
  }

  get evidence(): AutumnEvidence {
    const isAllInside = this.#isInRepeatedHour && this.#evidence.start === 'inside' && !this.#isTold;
    return isAllInside ? { ...this.#evidence, untoldReading: this.#previousWall } : this.#evidence;
  }

  /** NaN for a reading that the clock skipped in spring. */
  toUtc(wall: number): number {
    const { before, after, change } = this.#zone.offsetsAround(wall);
    const previous = this.#previousWall;
    this.#previousWall = wall;
    const fitsBefore = wall - before < change;
    const fitsAfter = wall - after >= change;
    const advance = (wall - previous) * this.#direction;
    const wasInRepeatedHour = this.#isInRepeatedHour;
    this.#isInRepeatedHour = fitsBefore && fitsAfter;
    if (Number.isNaN(previous)) this.#begin(wall, change);
    else if (wasInRepeatedHour && !this.#isInRepeatedHour) this.#leave(previous, advance, before - after);
    if (fitsBefore !== fitsAfter) return wall - (fitsBefore ? before : after);
    if (!fitsBefore) return NaN;

    const previousWasRepeated = previous - before < change && previous - after >= change;
    if (advance < 0 && previousWasRepeated) this.#secondPassOf = change;
    // An equal reading is the other pass too: hourly rows, or rows sorted by local time.
    const isSecondPass = this.#secondPassOf === change || advance === 0;
    this.#isTold ||= isSecondPass;
    if (isSecondPass && this.#evidence.start === 'inside') this.#evidence.start = 'told';
    return wall - (isSecondPass === this.#direction > 0 ? after : before);
  }

  #begin(wall: number, change: number): void {
    this.#evidence.firstReading = wall * this.#direction;
    if (!this.#isInRepeatedHour || this.#before === 'earlierRows') return;
    this.#evidence.start = 'inside';
    if (this.#before === 'firstPass') this.#secondPassOf = change;
  }

  #leave(lastInside: number, advance: number, shift: number): void {
    if (!this.#isTold) this.#evidence.untoldReading ??= lastInside;
    const hasRunOut = this.#evidence.start === 'inside' && advance > 0 && advance <= shift;
    if (hasRunOut) this.#evidence.start = 'ranOut';
    this.#isTold = false;
  }
}
