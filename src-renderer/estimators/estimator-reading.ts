import { formatWithInterval } from '../../src-shared/display/interval.ts';
import type { EstimatorSummary } from '../../src-shared/estimators/estimation.ts';
import {
  abnormal,
  ageOf,
  AHEAD_OF_CLOCK,
  calm,
  staleSince,
  type Finding,
  type Reading,
} from '../monitor/reading.ts';
import { verdictFinding } from './diagnostics/verdict-finding.ts';
import { shownValues } from './shown-values.ts';

export interface EstimatorReading {
  finding: Finding;
  advice: string;
  age: string;
  /** One for each state, and each output that is shown. */
  states: Reading[];
  /** The one that a tile shows. */
  lead: number;
}

function whyNoValues(
  { isRunning, isIdle, runsWhen, problem, time, staleAfterMs, verdict }: EstimatorSummary,
  ageMs: number,
): Finding | null {
  if (!isRunning) return calm('Paused', 'pause', 'The estimator is paused. Resume it to estimate again.');
  if (problem) return abnormal('Cannot run', problem);
  if (isIdle) return calm('Not running', 'pause', `The plant is not running: ${runsWhen} is false.`);
  // A filter that broke down stops, which must not pass for a lack of data.
  if (verdict.consistency === 'diverging') return null;
  if (time === null)
    return calm('Waiting', 'clock', 'There is no estimate yet. It starts when its tags have data.');
  return ageMs > staleAfterMs ? staleSince(time, staleAfterMs) : null;
}

export function estimatorReading(estimator: EstimatorSummary, now: number): EstimatorReading {
  const { time, verdict, staleAfterMs } = estimator;
  const since = time === null ? null : ageOf(time, now);
  const silence = whyNoValues(estimator, since?.ms ?? 0);
  const fault = silence ?? (since?.isAhead ? AHEAD_OF_CLOCK : null);
  const finding = fault ?? verdictFinding(verdict);
  const age = since?.text ?? 'No estimate';
  const isCurrent = !silence && (since?.ms ?? 0) <= staleAfterMs;
  // A filter that is too cautious errs on the safe side: its confidence interval still holds the truth.
  const isDoubtful = finding.isAbnormal && (fault !== null || verdict.consistency !== 'too-cautious');

  const { values, lead } = shownValues(estimator);
  const states = values.map(({ label, unit, value, lower, upper }): Reading => {
    const figure =
      isCurrent && value !== null
        ? { ...formatWithInterval(value, lower ?? value, upper ?? value), isDoubtful }
        : null;
    return { ...finding, label, unit, age, figure };
  });
  return { finding, advice: fault ? '' : verdict.advice, age, states, lead };
}
