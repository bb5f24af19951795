import type { ReservoirGrid, TwoPhaseSpec } from '../../../../../src-shared/reservoir/study-file.ts';
import { FT3_PER_BARREL, type ReservoirModel, type SimulatedVariable } from '../model.ts';
import { mobilityOf } from './mobility.ts';
import { networkOf } from './network.ts';
import { pressureStep } from './pressure.ts';
import { scheduleOf } from './schedule.ts';
import { Transport } from './transport.ts';

/** Rates pass a first-order lag that delays them as a 30-day mean would. */
const RATE_LAG_DAYS = 15;

const INJECTED_UNIT = { gas: { unit: 'Mscf', ft3: 1000 }, water: { unit: 'stb', ft3: FT3_PER_BARREL } };

/** The field's, then each well's. */
export function twoPhaseVariables({ wells, injected: { phase } }: TwoPhaseSpec): SimulatedVariable[] {
  const { unit } = INJECTED_UNIT[phase];
  const production = (prefix: string, at: SimulatedVariable['at']): SimulatedVariable[] => [
    { name: `${prefix}oilRate`, unit: 'stb/day', at },
    { name: `${prefix}oilTotal`, unit: 'stb', at },
    { name: `${prefix}${phase}Rate`, unit: `${unit}/day`, at },
    { name: `${prefix}${phase}Total`, unit, at },
  ];
  return [
    ...production('', null),
    ...wells.flatMap(({ name, i, j, k, rate }) => {
      const at = k === undefined ? { i, j } : { i, j, k };
      return rate === undefined
        ? production(`${name}.`, at)
        : [{ name: `${name}.pressure`, unit: 'psia', at }];
    }),
  ];
}

/** The state holds each well's rates and totals, each node's pressure, each link's flow, and last each cell's saturation. */
export function twoPhaseModel(
  grid: ReservoirGrid,
  spec: TwoPhaseSpec,
  permeability: Float64Array,
  pulse: () => void,
): ReservoirModel {
  const network = networkOf(grid, spec, permeability);
  const { cells, nodes, wells } = network;
  const mobility = mobilityOf(spec);
  const solvePressure = pressureStep(network, spec, mobility, pulse);
  const transport = new Transport(network, spec, mobility, pulse);
  const schedule = scheduleOf(grid, spec, mobility, permeability);
  const pressureAt = 4 * wells.length;
  const flowAt = pressureAt + nodes;
  const saturationAt = flowAt + network.from.length;

  return {
    initialState: () => new Float64Array(saturationAt + cells).fill(mobility.initialSaturation, saturationAt),
    dayAfter: schedule.dayAfter,
    advance(state, days) {
      const pressure = state.subarray(pressureAt, flowAt);
      const saturation = state.subarray(saturationAt);
      const flow = state.subarray(flowAt, saturationAt);
      const solved = solvePressure(saturation, pressure);
      const isOpening = !flow.some(Boolean);
      // Both flows balance in every cell, so any blend of them does. Day 0 has none to blend with.
      const relaxation = isOpening ? 1 : schedule.relaxation(days);
      for (let link = 0; link < flow.length; link++) flow[link] += relaxation * (solved[link] - flow[link]);
      const taken = transport.advance(saturation, flow, days);
      const weight = isOpening ? 1 : days / (days + RATE_LAG_DAYS);
      const field = [0, 0, 0, 0];
      const byWell = wells.flatMap(({ node, links, rate }, well) => {
        if (rate > 0) return [pressure[node]];
        const both = -days * links.reduce((sum, link) => sum + flow[link], 0);
        const oil = Math.max(0, both - taken[well]) / FT3_PER_BARREL;
        const injected = Math.max(0, taken[well]) / INJECTED_UNIT[spec.injected.phase].ft3;
        const production = state.subarray(4 * well, 4 * well + 4);
        [oil, injected].forEach((volume, phase) => {
          production[2 * phase] += weight * (volume / days - production[2 * phase]);
          production[2 * phase + 1] += volume;
        });
        production.forEach((value, at) => (field[at] += value));
        return [...production];
      });
      return [...field, ...byWell];
    },
  };
}
