import { formatDuration, formatNumber } from '../../../../src-shared/display/format.ts';
import { withUnit } from '../../../../src-shared/display/text.ts';
import type { PidSettings, SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import type { LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import type { BumpTest } from '../../../../src-shared/loops/retune.ts';
import { effectiveDelay, stepResponseAt } from '../../control/process-response.ts';
import { detrend } from '../../numerics/filters.ts';
import { clamp, extent, mean, standardDeviation } from '../../numerics/statistics.ts';
import type { LoopFacts } from './plant.ts';
import { roundNumber } from './predict.ts';

/** What is known when a test is planned. */
interface TestSetting extends LoopFacts {
  /** However rough. */
  model: SecondOrderModel | null;
  present: PidSettings | null;
  /** The log is too coarse for this process. */
  needsFasterLog: boolean;
}

/** Usual times to settle, in seconds, for a loop of which nothing else is known. */
const USUAL_HOLD: Record<LoopType, number> = {
  flow: 120,
  pressure: 300,
  level: 600,
  temperature: 1800,
  concentration: 3600,
  analyser: 3600,
  gauge: 600,
  unknown: 900,
};
const FEWEST_SAMPLES_HELD = 20;
/** Of OP's travel. A smaller step is lost in a valve's own play, and a larger one upsets the plant. */
const SIZE = { smallest: 0.01, least: 0.03, usual: 0.05, most: 0.1 };
/** Times PV's own wander within a hold. */
const WANTED_ANSWER = 10;
/** Of PV's span. */
const MOST_PV_MOVE = 0.1;

function holdFor({ type, model, present, recent, needsFasterLog }: TestSetting): number {
  const integralSeconds = present?.integralSeconds;
  const usual = USUAL_HOLD[type];
  const lag = model?.timeConstantSeconds ?? null;
  // A working controller's integral time is near the process's lag.
  const guessed =
    integralSeconds && type !== 'level' ? clamp(4 * integralSeconds, usual / 2, 3 * usual) : usual;
  const seconds = !model
    ? guessed
    : lag === null
      ? 10 * effectiveDelay(model)
      : 4 * (lag + effectiveDelay(model));
  const held = Math.max(seconds, FEWEST_SAMPLES_HELD * (needsFasterLog ? 1 : recent.stepSeconds));
  const unit = held > 900 ? 300 : 60;
  return unit * Math.ceil(held / unit);
}

function sizeFor({ recent, model, present, span, opSpan }: TestSetting, holdSeconds: number): number {
  const [low, high] = extent(recent.op);
  const travel = opSpan ?? (Math.max(Math.abs(mean(recent.op)), high - low) || 100);
  const wander = standardDeviation(
    detrend(recent.pv.subarray(-Math.ceil(holdSeconds / recent.stepSeconds) - 2)),
  );
  const answer = model && Math.abs(stepResponseAt(model, holdSeconds));
  const wanted = answer ? (WANTED_ANSWER * wander) / answer : SIZE.usual * travel;
  // A working controller's gain is near the inverse of the process's.
  const perOp = answer ?? (present && 1 / present.gain);
  const tolerable =
    span && perOp ? Math.max(SIZE.smallest * travel, (MOST_PV_MOVE * span) / perOp) : Infinity;
  const size = Math.min(tolerable, clamp(wanted, SIZE.least * travel, SIZE.most * travel));
  return opSpan === 100 ? Math.round(size) : roundNumber(size);
}

/** Out, across and back: it shows both directions, and leaves a level where it was. */
export function planBumpTest(setting: TestSetting): BumpTest {
  const holdSeconds = holdFor(setting);
  const size = sizeFor(setting, holdSeconds);
  const { recent, opSpan, opUnit, needsFasterLog } = setting;
  const [once, twice] = [size, 2 * size].map((move) =>
    withUnit(formatNumber(move), opSpan === 100 ? '%' : opUnit),
  );
  const now = recent.op[recent.op.length - 1];
  const hasRoom =
    (!recent.opInPercent && (opUnit !== null || now < 0 || now > 100)) || (now >= size && now <= 100 - size);
  const moves = hasRoom
    ? `Raise OP by ${once}, lower it by ${twice}, then put it back.`
    : `${now > 50 ? 'Lower' : 'Raise'} OP by ${once}, do so again, then put it back.`;
  const instructions = [
    needsFasterLog ? 'Log PV and OP every second, without compression.' : '',
    'Put the loop in manual while the plant is steady.',
    moves,
    `Hold each step for ${formatDuration(holdSeconds)}, or until PV nears a limit. If PV moves too far, halve the steps.`,
  ];
  return { size, holdSeconds, instructions: instructions.join(' ').trim() };
}
