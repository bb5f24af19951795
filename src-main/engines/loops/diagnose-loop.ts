import type { Diagnosis, ProcessModel, Verdict } from '../../../src-shared/diagnosis.ts';
import { findCause, type Finding } from './causes/find-cause.ts';
import type { LoopRecord } from './loop-record.ts';
import { findCycles, type Cycles } from './oscillation/find-cycles.ts';
import { longestUsableStretch, type Stretch } from './preparation/usable-stretch.ts';
import { NO_EVIDENCE, plotEvidence } from './verdict/plots.ts';
import { verdictOnUnusableData } from './verdict/unknown-verdict.ts';
import { writeVerdict } from './verdict/write-verdict.ts';

export interface DiagnosisOptions {
  /** The valve is estimated through this model, in place of one identified from the record. */
  model?: ProcessModel;
}

interface Judgement {
  verdict: Verdict;
  grounds?: { stretch: Stretch; cycles: Cycles; finding: Finding };
}

function judge(record: LoopRecord, { model }: DiagnosisOptions): Judgement {
  const stretch = longestUsableStretch(record);
  const verdict = verdictOnUnusableData(record, stretch);
  if (verdict) return { verdict };
  const cycles = findCycles(stretch);
  const finding = findCause(stretch, cycles, record.type, model);
  return { verdict: writeVerdict(record, stretch, finding), grounds: { stretch, cycles, finding } };
}

/** Says whether a loop oscillates and why, or why that cannot be told. */
export function judgeLoop(record: LoopRecord, options: DiagnosisOptions = {}): Verdict {
  return judge(record, options).verdict;
}

/** The same verdict, with the plots and the classical tests. */
export function diagnoseLoop(record: LoopRecord, options: DiagnosisOptions = {}): Diagnosis {
  const { verdict, grounds } = judge(record, options);
  return {
    verdict,
    evidence: grounds
      ? plotEvidence(grounds.stretch, grounds.cycles.spectrum, grounds.finding, record.type)
      : NO_EVIDENCE,
  };
}
