import type { Output } from '../../../../../src-shared/api/outputs.ts';
import { refuseProblems, type ListRow } from '../../../../../src-shared/loops/loop-list.ts';
import type { Suggestion } from '../../../../../src-shared/loops/suggestions.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';
import { applyAreaEdit, applyPlan } from '../list/list.write.ts';
import { planOnHistorian } from '../list/plan-list.ts';

/** Accepted suggestions are a loop list of their own, so they meet the same checks. */
export function acceptSuggestions(
  suggestions: Suggestion[],
  context: WriteContext,
): Output<'suggestions.accept'> {
  return context.write((historian) => {
    const rows = new Map<string, ListRow>();
    for (const suggestion of suggestions) {
      historian.dismissals.delete([suggestion.key]);
      if (suggestion.kind === 'shutdown') {
        const { area, runsWhen } = suggestion;
        const member = historian.loops.configs().find((loop) => loop.area === area);
        applyAreaEdit(historian, { area, runsWhen, settlingSeconds: member?.areaSettlingSeconds ?? null });
      } else {
        const { values } = suggestion;
        rows.set(values.name, { line: null, values: { ...rows.get(values.name)?.values, ...values } });
      }
    }
    const plan = planOnHistorian(historian, { rows: [...rows.values()], problems: [], warnings: [] });
    refuseProblems(plan.problems);
    applyPlan(historian, plan);
    return { accepted: suggestions.length, warnings: plan.warnings };
  });
}
