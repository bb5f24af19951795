import { combine, sine, step, wander } from '../loops/simulation/signals.ts';
import { type LoopSetup, simulateLoop } from '../loops/simulation/simulate-loop.ts';
import { createRandom, type Random } from '../numerics/random.ts';
import { DEMO_INDICATORS, DEMO_LOOPS, type DemoIndicator, type DemoLoop } from './demo-loops.ts';

export { DEMO_LOOPS };

export interface DemoColumn {
  name: string;
  unit: string | null;
  /** NaN is a bad value. A controller's mode is text. */
  values: Float64Array | string[];
}

export interface DemoPlant {
  stepSeconds: number;
  columns: DemoColumn[];
}

const STEP_SECONDS = 5;
const HOUR = 3600;
const BAD_VALUE_CHANCE = 0.0004;
/** Slow drift of every loop's load, in percent of the valve's travel. */
const LOAD_DRIFT = 0.3;

function during(hours: [number, number] | undefined, seconds: number): boolean {
  return hours !== undefined && seconds >= hours[0] * HOUR && seconds < hours[1] * HOUR;
}

/** Rounds as a historian would, to a digit below the noise. */
function rounded(values: Float64Array, noise: number): Float64Array {
  const scale = 10 ** Math.max(0, Math.ceil(-Math.log10(noise / 4)));
  return values.map((value) => Math.round(value * scale) / scale);
}

function setupOf(loop: DemoLoop, random: Random): LoopSetup {
  const [gain, timeConstantSeconds, delaySeconds] = loop.process;
  return {
    stepSeconds: STEP_SECONDS,
    process: { gain, timeConstantSeconds, delaySeconds },
    controller: { gain: loop.tuning[0], integralSeconds: loop.tuning[1] },
    operatingPoint: { pv: loop.rest[0], op: loop.rest[1] },
    stiction: loop.stiction,
    measurementNoise: loop.noise,
    load: combine(
      wander(LOAD_DRIFT, 6 * HOUR, random.fork()),
      wander(loop.upsets, 20, random.fork()),
      ...(loop.loadCycle ? [sine(...loop.loadCycle)] : []),
    ),
    setPointChange: combine(
      ...(loop.setPointCycle ? [sine(...loop.setPointCycle)] : []),
      ...(loop.setPointStep ? [step(loop.setPointStep[0], loop.setPointStep[1] * HOUR)] : []),
    ),
    inManual: (seconds) => during(loop.manualHours, seconds),
  };
}

function loopColumns(loop: DemoLoop, samples: number, random: Random): DemoColumn[] {
  const { name, unit, noise, spelling } = loop;
  const faults = random.fork();
  const { sp, pv, op, manual } = simulateLoop(setupOf(loop, random), samples, random);
  const logged = pv.map((value, k) =>
    faults.uniform() < BAD_VALUE_CHANCE || during(loop.outageHours, k * STEP_SECONDS) ? NaN : value,
  );
  const normalMode = loop.setPointCycle ? 'CAS' : 'AUTO';
  return [
    { name: `${name}.PV`, unit, values: rounded(logged, noise) },
    { name: `${name}.${spelling?.sp ?? 'SP'}`, unit, values: rounded(sp, noise) },
    { name: `${name}.${spelling?.op ?? 'OP'}`, unit: '%', values: rounded(op, 0.05) },
    { name: `${name}.MODE`, unit: null, values: Array.from(manual, (flag) => (flag ? 'MAN' : normalMode)) },
  ];
}

function indicatorColumn(indicator: DemoIndicator, samples: number, random: Random): DemoColumn {
  const { name, unit, level, noise } = indicator;
  const drift = wander(indicator.drift, 3 * HOUR, random.fork());
  const values = new Float64Array(samples).map(
    (_, k) => level + drift(k * STEP_SECONDS) + noise * random.normal(),
  );
  return { name: `${name}.PV`, unit, values: rounded(values, noise) };
}

/**
 * Twelve hours of a small plant, by default; `DEMO_LOOPS` holds each loop's true fault. Every signal draws
 * on a random stream of its own, so a longer run begins with the same samples.
 */
export function simulateDemoPlant(seed: number, samples = 8640): DemoPlant {
  const random = createRandom(seed);
  return {
    stepSeconds: STEP_SECONDS,
    columns: [
      ...DEMO_LOOPS.flatMap((loop) => loopColumns(loop, samples, random.fork())),
      ...DEMO_INDICATORS.map((indicator) => indicatorColumn(indicator, samples, random.fork())),
    ],
  };
}
