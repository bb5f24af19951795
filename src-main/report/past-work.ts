import { appliedScale, describeForm, describeSettings } from '../../src-shared/display/controller-form.ts';
import { describeRepair } from '../../src-shared/display/history.ts';
import type { LoopSummary } from '../../src-shared/loops/loops.ts';
import type { Report } from './report.ts';

/** Whether a loop's latest repair or retune worked, with the settings of a retune. */
export function describePastWork(loop: LoopSummary, { pastWork, form }: Report): string | null {
  const work = pastWork.get(loop.id);
  if (!work) return null;
  const outcome = describeRepair(work.comparison, loop);
  if (!work.applied) return outcome;
  const { settings, previous } = work.applied;
  const scale = appliedScale(work.applied, loop);
  const replaced = previous ? `, in place of ${describeSettings(previous, form, scale)}` : '';
  return `${outcome} Applied: ${describeSettings(settings, form, scale)}${replaced}. ${describeForm(form, scale)}.`;
}
