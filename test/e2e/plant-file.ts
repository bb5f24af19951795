import { simulateLoop } from '../../src-main/engines/loops/simulation/simulate-loop.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { csvFile } from './actions.ts';

const START = Date.UTC(2024, 2, 5);
const STEP_SECONDS = 5;
/** Four hours. */
const SAMPLES = 2880;

function simulate(stiction, seed) {
  const setup = {
    stepSeconds: STEP_SECONDS,
    process: { gain: 1.5, timeConstantSeconds: 40, delaySeconds: 10 },
    controller: { gain: 0.4, integralSeconds: 30 },
    operatingPoint: { pv: 80, op: 50 },
    setPointChange: () => 1,
    measurementNoise: 0.03,
    stiction,
  };
  return simulateLoop(setup, SAMPLES, createRandom(seed));
}

const sticky = simulate({ band: 4, slipJump: 2 }, 1);
const healthy = simulate(undefined, 2);

function wideFile(name, columns: Record<string, ArrayLike<number | string>>) {
  const rows = Array.from({ length: SAMPLES }, (_, row) => [
    new Date(START + 1000 * STEP_SECONDS * row).toISOString().slice(0, 19),
    ...Object.values(columns).map((values) => values[row]),
  ]);
  return csvFile(name, [['time', ...Object.keys(columns)], ...rows].map((row) => row.join(',')).join('\n'));
}

/** The sticky loop is last by column and by name, so only its severity can put it first. */
export const plantFile = wideFile('plant.csv', {
  'FIC101.PV': healthy.pv,
  'FIC101.SP': healthy.sp,
  'FIC101.OP': healthy.op,
  'PIC205.PV': sticky.pv,
  'PIC205.SP': sticky.sp,
  'PIC205.OP': sticky.op,
  'PIC205.MODE': Array(SAMPLES).fill('AUTO'),
});

/** A loop whose valve is mended after two hours. */
export const repairedFile = wideFile(
  'repaired.csv',
  Object.fromEntries(
    ['pv', 'sp', 'op'].map((role) => [
      `FIC300.${role.toUpperCase()}`,
      [...sticky[role].slice(0, SAMPLES / 2), ...healthy[role].slice(SAMPLES / 2)],
    ]),
  ),
);

/** The sticky loop under names from which no loop can be found. */
export const unnamedFile = (pv = 'Feed rate', op = 'Feed demand') =>
  wideFile('unnamed.csv', { [pv]: sticky.pv, [op]: sticky.op });
