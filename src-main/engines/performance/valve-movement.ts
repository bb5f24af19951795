export interface ValveMovement {
  travel: number;
  reversals: number;
}

/** Nothing is counted across a NaN. A turn is a reversal once OP has come back by more than `leastReturn`. */
export function valveMovement(op: Float64Array, leastReturn: number): ValveMovement {
  let travel = 0,
    reversals = 0,
    direction = 0,
    furthest = op[0];
  for (let k = 1; k < op.length; k++) {
    const step = op[k] - op[k - 1];
    if (Number.isNaN(step)) {
      direction = 0;
      furthest = op[k];
      continue;
    }
    travel += Math.abs(step);
    const beyond = op[k] - furthest;
    if (beyond * direction > 0) furthest = op[k];
    else if (Math.abs(beyond) > leastReturn) {
      if (direction !== 0) reversals++;
      direction = Math.sign(beyond);
      furthest = op[k];
    }
  }
  return { travel, reversals };
}
