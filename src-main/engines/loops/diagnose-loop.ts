import type { Diagnosis, ProcessModel } from '../../../src-shared/diagnosis.ts';
import { findCause } from './causes/find-cause.ts';
import type { LoopRecord } from './loop-record.ts';
import { findCycles } from './oscillation/find-cycles.ts';
import { longestUsableStretch } from './preparation/usable-stretch.ts';
import { plotEvidence } from './verdict/plots.ts';
import { verdictOnUnusableData } from './verdict/unknown-verdict.ts';
import { writeVerdict } from './verdict/write-verdict.ts';

/**
 * Says whether a loop oscillates and why, or why that cannot be told. The valve is estimated through
 * `options.model` if it is given, and otherwise through a model identified from the record.
 */
export function diagnoseLoop(record: LoopRecord, options: { model?: ProcessModel } = {}): Diagnosis {
  const stretch = longestUsableStretch(record);
  const verdict = verdictOnUnusableData(record, stretch);
  if (verdict) {
    return { verdict, evidence: { pvAgainstOp: null, valve: null, spectrum: null, autocorrelation: null } };
  }
  const cycles = findCycles(stretch);
  const finding = findCause(stretch, cycles, options.model);
  return {
    verdict: writeVerdict(record, stretch, finding),
    evidence: plotEvidence(stretch, cycles.spectrum, finding),
  };
}
