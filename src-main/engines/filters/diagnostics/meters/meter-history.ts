/** A meter's habits are known after so many changes, and one that never changes is judged after so many readings. */
const [KNOWN_AFTER_CHANGES, KNOWN_AFTER_READINGS] = [10, 300];
/** A hold is unusual at this many times the meter's longest, and is a freeze from so many readings on. */
const [UNUSUAL_HOLD, SHORTEST_FREEZE] = [5, 20];
/** A meter that never held for longer than this has noise in every reading. */
const NOISY_HOLD = 2;

const FIELDS = [
  'value',
  'time',
  'change',
  'interval',
  'changedAt',
  'changes',
  'hold',
  'longestHold',
  'least',
  'most',
] as const;

/** What one meter's readings say by themselves. */
export class MeterHistory {
  value = NaN;
  time = NaN;
  /** From the reading before. */
  change = 0;
  interval = NaN;
  changedAt = NaN;
  changes = 0;
  /** How many readings in a row have had this value. */
  hold = 0;
  longestHold = 1;
  least = Infinity;
  most = -Infinity;

  add(time: number, value: number): void {
    this.change = value - this.value || 0;
    if (value === this.value) this.hold++;
    else {
      if (!this.isStuck) this.longestHold = Math.max(this.longestHold, this.hold);
      this.changedAt = time;
      this.hold = 1;
      this.changes++;
      this.least = Math.min(this.least, value);
      this.most = Math.max(this.most, value);
    }
    this.interval = time - this.time;
    this.time = time;
    this.value = value;
  }

  /** It repeats a value as it often does, as a lab result that an export carries forward does. That says nothing new. */
  get isHolding(): boolean {
    return this.hold > 1 && !this.#isHoldUnusual;
  }

  get isStuck(): boolean {
    return this.hold >= SHORTEST_FREEZE && this.#isHoldUnusual;
  }

  /** Stuck, and not at 0 or an end of its range, where a sound meter rests too. */
  get hasLostItsNoise(): boolean {
    const { value } = this;
    return (
      this.isStuck && this.longestHold <= NOISY_HOLD && value !== 0 && value > this.least && value < this.most
    );
  }

  get #isHoldUnusual(): boolean {
    const isKnown = this.changes >= KNOWN_AFTER_CHANGES || this.hold >= KNOWN_AFTER_READINGS;
    return isKnown && this.hold > UNUSUAL_HOLD * this.longestHold;
  }

  save(): number[] {
    return FIELDS.map((field) => this[field]);
  }

  /** Takes its numbers off the front of `saved`. */
  restore(saved: number[]): void {
    saved.splice(0, FIELDS.length).forEach((value, i) => (this[FIELDS[i]] = value));
  }
}
