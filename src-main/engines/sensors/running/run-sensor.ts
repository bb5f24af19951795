import type { Estimate } from '../../../../src-shared/sensors/monitoring.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { LabValue } from '../../../../src-shared/sensors/training.ts';
import { LARGEST_READING } from '../../alignment/readings.ts';
import { clamp } from '../../numerics/statistics.ts';
import { JITTER, stepAt } from '../clock.ts';
import { blendOf } from '../member-run.ts';
import { knownAtOf, type RunData } from '../sensor-data.ts';
import { Corrector, type Issued } from './corrector.ts';
import { EstimateLog } from './estimate-log.ts';
import { InputValidator, type InputVerdict } from './input-validator.ts';
import { prepareInputs, type RunInputs } from './prepare-inputs.ts';

/** In time constants of the bias's drift. */
const FORGOTTEN_AFTER = 20;
const REPORT_EVERY = 1024;
/** In widths of an input's range. This far outside it, the model's error is no longer its usual one. */
const FAULTY_EXCESS = 0.25;
/** The bias and the prediction interval have forgotten what lies further back. */
const REMEMBERED_LAB_VALUES = 100;
const [FEWEST_REPLAYED_STEPS, MOST_REPLAYED_STEPS] = [500, 100_000];

export interface RunOptions {
  /** The grid runs from `start` to `to`. Estimates are kept from `from` on. */
  start: number;
  from: number;
  to: number;
  labDelayMs: number;
  report?: (fraction: number) => void;
}

export interface SensorRun {
  times: Float64Array;
  /** The estimate for an entry of `times`. */
  issued(index: number): Estimate;
  /** The estimate that stood at a time. It knows no input after that time, and no lab value that was still to come. */
  at(time: number): Estimate;
  /** The last estimate again, once every lab value has been taken in. */
  latest: Estimate;
  rejected: LabValue[];
  /** The lab values that had no estimate to be checked against, with the state at their times. */
  unchecked: Pick<Estimate, 'time' | 'state' | 'input'>[];
}

/** How long before its first estimate a run should start, to give what an unbroken run would. */
export function historyNeededMs({ members, stepMs, labIntervalMs }: Sensor): number {
  const longestLag = Math.max(0, ...members.flatMap(({ terms }) => terms.map(({ last }) => last)));
  const replayed = Math.ceil((REMEMBERED_LAB_VALUES * labIntervalMs) / stepMs);
  return (longestLag + clamp(replayed, FEWEST_REPLAYED_STEPS, MOST_REPLAYED_STEPS)) * stepMs;
}

/** Of a long gap, a run goes through as much as the lags and the bias need to forget what came before. */
export function inputsOfRun(sensor: Sensor, data: RunData, { start, to }: RunOptions): RunInputs {
  const forgetting = Math.min(FORGOTTEN_AFTER * sensor.errors.driftSteps, MOST_REPLAYED_STEPS);
  const keptSteps = Math.ceil(historyNeededMs(sensor) / sensor.stepMs + forgetting);
  return prepareInputs(sensor, data, { from: start, to: Math.max(start, to) }, keptSteps);
}

/** Replays a sensor in time order. It keeps no state between runs, so late and corrected lab values need no care. */
export function runSensor(sensor: Sensor, data: RunData, options: RunOptions): SensorRun {
  const { from, labDelayMs, report } = options;
  const prepared = inputsOfRun(sensor, data, options);
  const { timeline, inputs } = prepared;
  const { times, clock } = timeline;
  const last = clock.length - 1;
  const stepOf = (time: number): number => stepAt(clock, time);
  const blend = blendOf(sensor.members, inputs, sensor.target);
  const validator = new InputValidator(sensor, prepared);
  const corrector = new Corrector(sensor, inputs);
  const log = new EstimateLog(sensor, times, Math.max(0, stepAt(times, from + JITTER * sensor.stepMs)));

  const lastLabTime =
    times[last] + sensor.stepMs + Math.min(...sensor.inputs.map((input) => input.staleAfterMs));
  const labs = Array.from(data.labs.times, (time, i) => ({
    time,
    value: data.labs.values[i],
    knownAt: knownAtOf(data.labs, i, labDelayMs),
  })).filter(
    ({ time, value }) => time >= clock[0] && time <= lastLabTime && Math.abs(value) < LARGEST_READING,
  );
  const labSteps = new Set(labs.map(({ time }) => stepOf(time)));
  const issuedAt = new Map<number, Issued>();
  const rejected: LabValue[] = [];
  const verdictAt = new Map<number, InputVerdict>();
  let taken = 0;
  const takeLab = (now: number): void => {
    const lab = labs[taken++];
    const step = stepOf(lab.time);
    const value = sensor.target.log ? Math.log(lab.value) : lab.value;
    if (!Number.isFinite(value) || !corrector.take(step, value, issuedAt.get(step), now))
      rejected.push({ time: lab.time, value: lab.value });
    if (taken === labs.length || stepOf(labs[taken].time) !== step) issuedAt.delete(step);
  };
  const issue = (step: number): Issued | undefined => {
    const verdict = validator.at(step);
    const hasInputs = !['bad', 'stale', 'filling', 'idle'].includes(verdict.state);
    const free = hasInputs ? blend.at(step) : NaN;
    const hasFault = verdict.state === 'frozen' || verdict.excess > FAULTY_EXCESS;
    const issued = Number.isFinite(free) ? corrector.issue(step, free, hasFault) : undefined;
    if (!issued && labSteps.has(step)) verdictAt.set(step, verdict);
    log.record(step, verdict, issued, corrector.isDrifting(hasFault));
    return issued;
  };

  for (let step = 0; step <= last; step++) {
    if (step % REPORT_EVERY === 0) report?.(step / clock.length);
    const time = clock[step];
    corrector.moveTo(time);
    while (taken < labs.length && labs[taken].time < time && labs[taken].knownAt <= time) takeLab(step);
    const issued = (step >= log.firstStep || labSteps.has(step)) && issue(step);
    if (issued && labSteps.has(step)) issuedAt.set(step, issued);
  }
  const asIssued = log.at(last);
  while (taken < labs.length) takeLab(last);
  issue(last);
  const issuedFor = (step: number): Estimate => (step === last ? asIssued : log.at(step));
  return {
    times: log.times,
    issued: (index) => issuedFor(log.firstStep + index),
    at: (time) => issuedFor(stepOf(time)),
    latest: log.at(last),
    rejected,
    unchecked: labs.flatMap(({ time }) => {
      const verdict = verdictAt.get(stepOf(time));
      return verdict ? { time, state: verdict.state, input: sensor.inputs[verdict.input]?.name ?? null } : [];
    }),
  };
}
