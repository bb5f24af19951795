import { simulateLoop } from '../../src-main/engines/loops/simulation/simulate-loop.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';

export const START = Date.UTC(2024, 2, 5);
export const HOUR = 3_600_000;
const STEP_SECONDS = 5;
/** Four hours. */
const SAMPLES = 2880;

export const PROCESS = { gain: 1.5, timeConstantSeconds: 60, delaySeconds: 15 };
/** In OP's unit per PV's. Listed with a span of 200, its Kc is 0.2. */
const SLUGGISH = { gain: 0.1, integralSeconds: 120 };

/** The set point steps at half past each hour. */
const hourlySteps = (seconds) => 6 * (Math.floor((seconds + 1800) / 3600) % 2);

export function simulated(seed, changes = {}) {
  const setup = {
    stepSeconds: STEP_SECONDS,
    process: PROCESS,
    controller: SLUGGISH,
    operatingPoint: { pv: 80, op: 50 },
    setPointChange: hourlySteps,
    measurementNoise: 0.1,
    processNoise: 0.01,
    ...changes,
  };
  return simulateLoop(setup, SAMPLES, createRandom(seed));
}

export const unmoved = (seed) => simulated(seed, { setPointChange: () => 0 });

/** An export of simulated loops, by name. Its first row is at `start`. */
export function exportOf(loops, start = START) {
  const columns = Object.entries(loops).flatMap(([name, { pv, sp, op }]) => [
    [`${name}.PV [m3/h]`, pv],
    [`${name}.SP [m3/h]`, sp],
    [`${name}.OP [%]`, op],
  ]);
  const rows = Array.from(columns[0][1], (_, row) => [
    new Date(start + 1000 * STEP_SECONDS * row).toISOString(),
    ...columns.map(([, values]) => values[row].toFixed(3)),
  ]);
  return [['time', ...columns.map(([name]) => name)], ...rows].map((row) => row.join()).join('\n');
}

/** FIC101 is sluggish, and its set point moves. Nothing moves FIC102. */
export const twoLoops = () => exportOf({ FIC101: simulated(1), FIC102: unmoved(2) });

export const TWO_LOOPS_LIST = `Loop,Description,PV,SP,OP,PV low,PV high,Kc,Ti (s),Td (s)
FIC101,Reflux flow,FIC101.PV,FIC101.SP,FIC101.OP,0,200,0.2,120,0
`;
