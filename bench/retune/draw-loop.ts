import type { LoopRecord } from '../../src-main/engines/loops/loop-record.ts';
import { createRandom, type Random } from '../../src-main/engines/numerics/random.ts';
import type { PidSettings } from '../../src-shared/loops/control.ts';
import { around, between, eitherSign } from '../diagnosis/kinds/ranges.ts';
import { operatorSteps, sum, swing, wander, type Signal } from '../diagnosis/kinds/signals.ts';
import { stickyValve } from '../diagnosis/kinds/valves.ts';
import { halfRule, truePeak, trueSimc, type TrueProcess } from './true-loop.ts';

const PROCESS_TYPES = ['flow', 'pressure', 'temperature', 'level'] as const;
const OPERATIONS = ['sluggish', 'tight', 'manual'] as const;

export interface LoopPlan {
  type: (typeof PROCESS_TYPES)[number];
  operation: (typeof OPERATIONS)[number];
  /** What moves SP, or OP in manual. */
  moves: 'steps' | 'cascade' | 'none';
  /** In place of drawn moves. */
  signal?: Signal;
  sticks?: boolean;
  /** By default, as many as the moves need. */
  samples?: number;
  stepSeconds?: number;
  /** The valve's slope at 50 % plus this much for each percent above it. */
  curvature?: number;
  /** Added to the load, in percent of travel. */
  upset?: Signal;
  /** By default, drawn to suit `operation`. */
  settings?: PidSettings;
}

export interface DrawnLoop {
  record: LoopRecord;
  process: TrueProcess;
  settings: PidSettings;
}

/** The centres of what is drawn: the gain, the longest lag, the dead time and the log's step. */
const USUAL = {
  flow: { gain: 1.2, lag: 6, delay: 2, step: 1 },
  pressure: { gain: 1, lag: 40, delay: 4, step: 2 },
  temperature: { gain: 0.8, lag: 500, delay: 50, step: 10 },
  level: { gain: 0.002, lag: 15, delay: 8, step: 5 },
};

function drawProcess(
  random: Random,
  { type, stepSeconds }: LoopPlan,
): { process: TrueProcess; step: number } {
  const usual = USUAL[type];
  const lag = around(random, usual.lag, 2.5);
  const second = lag * between(random, 0.08, 0.6);
  const step = stepSeconds ?? usual.step * (random.uniform() < 0.3 ? 2 : 1);
  const scan = step / [1, 2, 5][Math.floor(3 * random.uniform())];
  const process = {
    gain: eitherSign(random) * around(random, usual.gain, 3),
    isIntegrator: type === 'level',
    lags: [lag, second, second * between(random, 0.2, 0.8)],
    delay: scan * Math.round(around(random, usual.delay, 2.5) / scan),
    scan,
  };
  return { process, step };
}

function drawSettings(random: Random, process: TrueProcess, { operation }: LoopPlan): PidSettings {
  if (operation !== 'tight') return trueSimc(process, around(random, 9, 2));
  const peak = between(random, 2.2, 4);
  let settings = trueSimc(process);
  while (truePeak(process, settings) < peak) settings = { ...settings, gain: 1.03 * settings.gain };
  return settings;
}

/** Out and back by turns, so that a level stays in its tank. */
function pulses(size: number, holdSeconds: number): Signal {
  return (seconds) => size * ([0, 1, 0, -1, 0, -1, 0, 1][Math.floor(seconds / holdSeconds)] ?? 0);
}

/** A loop whose process has three lags, noise and a wandering load. */
export function drawLoop(seed: number, plan: LoopPlan): DrawnLoop {
  const random = createRandom(seed);
  const { process, step } = drawProcess(random, plan);
  const settings = plan.settings ?? drawSettings(random, process, plan);
  const { gain, isIntegrator, lags, scan } = process;
  const { lag, delay } = halfRule(process);
  const isManual = plan.operation === 'manual';
  const responseSeconds = isIntegrator ? 10 * delay : lag + delay;
  const count = 2 + Math.floor(5 * random.uniform());
  const spacing = around(random, isManual ? 6 : 12, 1.5) * Math.max(responseSeconds, 12 * step);
  const samples =
    plan.samples ?? Math.round((isIntegrator && isManual ? 10 * responseSeconds : count * spacing) / step);
  const duration = samples * step;

  // A move is sized by what it asks of the valve, and the noise and the load by the move.
  const opMove = around(random, 5, 1.6);
  const pvMove = opMove * Math.abs(gain) * (isIntegrator ? responseSeconds : 1);
  const spMove = Math.min(pvMove, 20 / settings.gain);
  const noise = (isManual ? pvMove : spMove) * around(random, 0.025, 2.5);
  const loadSize = opMove * (isManual ? 1 : spMove / pvMove) * around(random, 0.1, 2);
  const load = wander(random, loadSize, around(random, 8, 3) * responseSeconds);
  const steps = (size: number): Signal =>
    operatorSteps(random, size, Math.max(count, Math.floor(duration / spacing / 20)), duration);
  const moves: Signal =
    plan.moves === 'none'
      ? () => 0
      : isManual
        ? isIntegrator
          ? pulses(opMove, responseSeconds)
          : steps(opMove)
        : plan.moves === 'steps'
          ? steps(spMove)
          : sum(
              swing(random, spMove / 2, 15 * responseSeconds, 3),
              wander(random, spMove / 4, 5 * responseSeconds),
            );
  const valve = plan.sticks
    ? stickyValve(random, between(random, 1.5, 5), between(random, 0.2, 1), 1.15)
    : null;

  const [pv, op, sp] = [0, 1, 2].map(() => new Float64Array(samples));
  const pipe = new Float64Array(Math.round(process.delay / scan) + 1);
  const states = lags.map(() => 0);
  const scans = Math.round(step / scan);
  const SUBSTEPS = 4;
  const shares = lags.map((each) => 1 - Math.exp(-scan / SUBSTEPS / each));
  let [level, integral, last, slope] = [0, 0, 0, 0];
  for (let k = 0; k < samples * scans; k++) {
    const seconds = k * scan;
    const measured = level + noise * random.normal();
    const moved = (plan.signal ?? moves)(seconds);
    const error = Math.sign(gain) * (moved - measured);
    const filter = settings.derivativeSeconds / 10;
    slope += (measured - last - scan * slope) / (filter + scan);
    last = measured;
    integral = Math.max(
      -50,
      Math.min(50, integral + (settings.gain * error * scan) / (settings.integralSeconds ?? Infinity)),
    );
    const wanted = settings.gain * (error - Math.sign(gain) * settings.derivativeSeconds * slope) + integral;
    const output = Math.max(-50, Math.min(50, isManual ? moved : wanted));
    if (k % scans === 0)
      [pv[k / scans], op[k / scans], sp[k / scans]] = [measured, output, isManual ? 0 : moved];

    const position = valve ? valve(output) : output;
    pipe[k % pipe.length] = position + ((plan.curvature ?? 0) * position ** 2) / 2;
    const inflow = pipe[(k + 1) % pipe.length] + load(seconds) + (plan.upset?.(seconds) ?? 0);
    for (let substep = 0; substep < SUBSTEPS; substep++) {
      let flow = inflow;
      shares.forEach((share, i) => {
        const before = states[i];
        states[i] += share * (flow - before);
        flow = (before + states[i]) / 2;
      });
      level = isIntegrator ? level + (gain * flow * scan) / SUBSTEPS : gain * states[lags.length - 1];
    }
  }
  const logged = (values: Float64Array): Float64Array =>
    values.map((value) => Math.round(1000 * (50 + value)) / 1000);
  const hasMode = random.uniform() < 0.5;
  const record = {
    startTime: Date.UTC(2026, 0, 5),
    stepSeconds: step,
    type: random.uniform() < 0.75 ? plan.type : ('unknown' as const),
    pv: logged(pv),
    op: logged(op),
    sp: logged(sp),
    position: null,
    manual: hasMode ? new Uint8Array(samples).fill(Number(isManual)) : null,
    pvUnit: null,
    opUnit: null,
  };
  return { record, process, settings };
}

/** Every type in every operation, by turns. */
export function planOf(index: number, moves: LoopPlan['moves']): LoopPlan {
  return { type: PROCESS_TYPES[index % 4], operation: OPERATIONS[index % 3], moves };
}
