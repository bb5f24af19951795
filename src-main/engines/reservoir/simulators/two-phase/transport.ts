import type { TwoPhaseSpec } from '../../../../../src-shared/reservoir/study-file.ts';
import { flowOrder } from './flow-order.ts';
import { INTERVALS, type Mobility } from './mobility.ts';
import { type Network, PSI_PER_FOOT, type WellNode } from './network.ts';

/** The imbalance left in a cell, in saturation. It stays in the cell's account, so no volume is lost. */
const TOLERANCE = 1e-4;
/** A step that has not settled by then is halved. */
const MOST_SWEEPS = 400;
const MOST_HALVINGS = 12;

/**
 * Moves the saturations by one backward Euler step at a fixed total flow, by nonlinear Gauss-Seidel in flow
 * order. Each phase takes its mobility from its own upstream cell, so gravity needs no step of its own.
 */
export class Transport {
  private readonly network: Network;
  private readonly mobility: Mobility;
  private readonly pulse: () => void;
  /** For each end of each link, as `network.link` lists them: the pull of buoyancy on the injected phase, outwards. */
  private readonly buoyancy: Float64Array;
  /** For each end: the total flow outwards, that of the injected phase, its trial value, and the other end. */
  private readonly outflow: Float64Array;
  private readonly carried: Float64Array;
  private readonly trial: Float64Array;
  private readonly opposite: Int32Array;
  /** For each node: the saturation being solved for, its mobilities, and what it lacks of balance in ft3 a day. */
  private readonly guess: Float64Array;
  private readonly injected: Float64Array;
  private readonly oil: Float64Array;
  private readonly imbalance: Float64Array;

  constructor(network: Network, spec: TwoPhaseSpec, mobility: Mobility, pulse: () => void) {
    this.network = network;
    this.mobility = mobility;
    this.pulse = pulse;
    const { link, neighbour, to, faces, transmissibility, drop } = network;
    const sinking = (spec.injected.density - spec.oil.density) * PSI_PER_FOOT;
    this.buoyancy = new Float64Array(link.length);
    this.opposite = new Int32Array(link.length);
    const firstEnd = new Int32Array(to.length).fill(-1);
    link.forEach((own, end) => {
      if (own < faces)
        this.buoyancy[end] =
          (neighbour[end] === to[own] ? sinking : -sinking) * transmissibility[own] * drop[own];
      if (firstEnd[own] < 0) firstEnd[own] = end;
      this.opposite[end] = firstEnd[own];
      this.opposite[firstEnd[own]] = end;
    });
    this.outflow = new Float64Array(link.length);
    this.carried = new Float64Array(link.length);
    this.trial = new Float64Array(link.length);
    this.guess = new Float64Array(network.nodes);
    this.injected = new Float64Array(network.nodes);
    this.oil = new Float64Array(network.nodes);
    this.imbalance = new Float64Array(network.nodes);
  }

  /** Returns the volume of the injected phase that each well took from the reservoir, in ft3. */
  advance(saturation: Float64Array, flow: Float64Array, days: number): Float64Array {
    const { link, neighbour, to, wells } = this.network;
    for (let end = 0; end < link.length; end++)
      this.outflow[end] = neighbour[end] === to[link[end]] ? flow[link[end]] : -flow[link[end]];
    const taken = new Float64Array(wells.length);
    this.step(saturation, flowOrder(this.network, flow), days, taken, 0);
    return taken;
  }

  private step(
    saturation: Float64Array,
    order: Int32Array,
    days: number,
    taken: Float64Array,
    halvings: number,
  ): void {
    const { cells, nodes, first, poreVolume } = this.network;
    if (!this.settle(saturation, order, poreVolume / days)) {
      if (halvings === MOST_HALVINGS) throw new Error('The saturations did not converge.');
      for (let half = 0; half < 2; half++) this.step(saturation, order, days / 2, taken, halvings + 1);
      return;
    }
    for (let node = 0; node < nodes; node++) {
      let lost = 0;
      for (let end = first[node]; end < first[node + 1]; end++) lost += days * this.carried[end];
      if (node < cells) saturation[node] -= lost / poreVolume;
      else taken[node - cells] -= lost;
    }
  }

  private settle(saturation: Float64Array, order: Int32Array, storage: number): boolean {
    const { cells, nodes, wells } = this.network;
    const { imbalance } = this;
    const allowed = TOLERANCE * storage;
    for (let cell = 0; cell < cells; cell++)
      this.setSaturation(cell, Math.min(1, Math.max(0, saturation[cell])));
    this.carried.fill(0);
    imbalance.fill(Infinity);
    for (const well of wells) this.mixBore(well);
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      if (sweep % 16 === 15) this.pulse();
      let isSettled = true;
      for (let at = 0; at < nodes; at++) {
        const node = order[at];
        if (Math.abs(imbalance[node]) <= (node < cells ? allowed : 1e-6 * allowed)) continue;
        isSettled = false;
        if (node < cells) this.balanceCell(node, saturation[node], storage);
        else this.mixBore(wells[node - cells]);
      }
      if (isSettled) return true;
    }
    return false;
  }

  /** Returns the interval of the mobility tables. */
  private setSaturation(cell: number, saturation: number): number {
    const { injected, oil } = this.mobility;
    const position = saturation * INTERVALS;
    const at = Math.min(INTERVALS - 1, position | 0);
    this.guess[cell] = saturation;
    this.injected[cell] = injected[at] + (position - at) * (injected[at + 1] - injected[at]);
    this.oil[cell] = oil[at] + (position - at) * (oil[at + 1] - oil[at]);
    return at;
  }

  /** Newton's method inside a bracket: the cell's imbalance rises with its saturation. */
  private balanceCell(cell: number, before: number, storage: number): void {
    const { first, neighbour } = this.network;
    const { injected, oil, outflow, buoyancy, trial, mobility } = this;
    let low = 0;
    let high = 1;
    for (let saturation = this.guess[cell]; ;) {
      const at = this.setSaturation(cell, saturation);
      const injectedSlope = INTERVALS * (mobility.injected[at + 1] - mobility.injected[at]);
      const oilSlope = INTERVALS * (mobility.oil[at + 1] - mobility.oil[at]);
      let excess = storage * (saturation - before);
      let slope = storage;
      for (let end = first[cell]; end < first[cell + 1]; end++) {
        const other = neighbour[end];
        const total = outflow[end];
        const pull = buoyancy[end];
        // The phase that flow and buoyancy drive the same way settles which way the other goes.
        let injectedFrom = total >= 0 ? cell : other;
        let oilFrom = injectedFrom;
        if (total >= 0 === pull >= 0) oilFrom = total - pull * injected[injectedFrom] >= 0 ? cell : other;
        else injectedFrom = total + pull * oil[oilFrom] >= 0 ? cell : other;
        const sum = injected[injectedFrom] + oil[oilFrom];
        const inverse = sum > 0 ? 1 / sum : 0;
        const share = injected[injectedFrom] * inverse;
        const drive = total + pull * oil[oilFrom];
        excess += trial[end] = share * drive;
        if (injectedFrom === cell) slope += injectedSlope * (1 - share) * inverse * drive;
        if (oilFrom === cell) slope += oilSlope * share * (pull - drive * inverse);
      }
      const isPinned = high - low < 1e-14;
      if (isPinned || !(Math.abs(excess) > 0.5 * TOLERANCE * storage))
        return this.accept(cell, isPinned ? 0 : excess);
      if (excess > 0) high = saturation;
      else low = saturation;
      saturation -= Math.max(-0.2, Math.min(0.2, excess / slope));
      if (!(saturation > low && saturation < high)) saturation = (low + high) / 2;
    }
  }

  /** A bore stores nothing: layers that take fluid from it get the mixture of all that enters. */
  private mixBore({ node, rate }: WellNode): void {
    const { first, neighbour } = this.network;
    const { injected, oil, outflow, trial } = this;
    let entering = rate;
    let enteringInjected = rate;
    for (let end = first[node]; end < first[node + 1]; end++) {
      if (outflow[end] >= 0) continue;
      const cell = neighbour[end];
      trial[end] = (outflow[end] * injected[cell]) / (injected[cell] + oil[cell]);
      entering -= outflow[end];
      enteringInjected -= trial[end];
    }
    injected[node] = entering > 0 ? enteringInjected / entering : 0;
    oil[node] = 1 - injected[node];
    for (let end = first[node]; end < first[node + 1]; end++)
      if (outflow[end] >= 0) trial[end] = outflow[end] * injected[node];
    this.accept(node, 0);
  }

  /** Takes the node's trial flows, and charges their change to its neighbours. */
  private accept(node: number, excess: number): void {
    const { first, neighbour } = this.network;
    const { carried, trial, imbalance, opposite } = this;
    imbalance[node] = excess;
    for (let end = first[node]; end < first[node + 1]; end++) {
      imbalance[neighbour[end]] -= trial[end] - carried[end];
      carried[end] = trial[end];
      carried[opposite[end]] = -trial[end];
    }
  }
}
