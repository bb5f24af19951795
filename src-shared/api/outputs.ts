import type { Diagnosis, Verdict } from '../diagnosis.ts';
import type { ImportResult, ImportSummary, Inspection } from '../imports.ts';
import type { LoopSummary } from '../loops.ts';
import type { TagSummary, Trend } from '../tags.ts';
import type { Method } from './inputs.ts';

export interface NamedVerdict {
  loop: string;
  /** `null` for a loop of the historian. */
  file: string | null;
  /** From the reading of the file. */
  warnings: string[];
  verdict: Verdict;
}

/** Every output survives JSON: no typed arrays, no NaN. */
interface Outputs {
  'files.inspect': Inspection;
  'files.diagnose': NamedVerdict[];
  'imports.add': ImportResult;
  /** Newest first. */
  'imports.list': ImportSummary[];
  'tags.list': TagSummary[];
  'tags.trend': Trend[];
  'tags.export': { tags: number; samples: number };
  /** Worst first. */
  'loops.list': LoopSummary[];
  'loops.get': LoopSummary;
  'loops.assign': { id: number };
  'loops.remove': null;
  'loops.review': { reviewed: number };
  'loops.verdicts': NamedVerdict[];
  'loops.diagnose': Diagnosis;
  'demo.load': ImportResult;
}

export type Output<M extends Method> = Outputs[M];
