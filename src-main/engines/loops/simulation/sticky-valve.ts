/** The two parameters of Choudhury, Thornhill and Shah (2005), in OP's unit. */
export interface Stiction {
  /** S: how far OP must turn back before the stem moves. Deadband plus stickband. */
  band: number;
  /** J: how far the stem jumps when it breaks free. */
  slipJump: number;
}

export const HEALTHY_VALVE: Stiction = { band: 0, slipJump: 0 };

/** The two-parameter valve. It remembers where it stopped, so that noise on OP does not reset the band. */
export class StickyValve {
  private readonly stiction: Stiction;
  private position: number;
  private lastOp: number;
  private opAtStop: number;
  private direction = 1;
  private moving = false;

  /** Starts at rest on `position`, as if it had last been opening. */
  constructor(stiction: Stiction, position: number) {
    this.stiction = stiction;
    this.position = position;
    this.lastOp = position;
    this.opAtStop = position + (stiction.band - stiction.slipJump) / 2;
  }

  /** The stem's position after one more sample of OP. */
  move(op: number): number {
    const { band, slipJump } = this.stiction;
    if (this.moving && (op - this.lastOp) * this.direction <= 0) {
      this.moving = false;
      this.opAtStop = this.lastOp;
    }
    if (!this.moving) {
      const push = (op - this.opAtStop) * this.direction;
      if (push < -band) this.direction = -this.direction;
      this.moving = push < -band || push > slipJump;
    }
    if (this.moving) this.position = op - (this.direction * (band - slipJump)) / 2;
    this.lastOp = op;
    return this.position;
  }
}
