import { NEVER_WRITES } from '../../src-shared/display/controller-form.ts';
import { formatChance } from '../../src-shared/display/figures.ts';
import { verdictLabel } from '../../src-shared/display/standing.ts';
import { capitalise, formatRange } from '../../src-shared/display/text.ts';
import { shownStatus } from '../../src-shared/display/work.ts';
import { ACTIONS, type Action } from '../../src-shared/loops/findings.ts';
import { alsoFoundLines } from './also-found.ts';
import { markup, type Markup } from './markup.ts';
import type { LoopPage, Report } from './report.ts';
import { retuneLines } from './retune-lines.ts';

const SECTIONS: Record<Action, [title: string, guide: string]> = {
  repair: ['Repair', 'For maintenance. Confirm a valve fault with a step test before taking the valve out.'],
  test: ['Test', 'The data leave these valves in doubt. Test them in manual before ordering work.'],
  retune: ['Retune', `For the control engineer. ${NEVER_WRITES}`],
  look: ['Look', 'The cause may lie outside the loop, or in how it is run.'],
  none: ['No work', 'These loops ask for no work of their own.'],
};

function workItem({ loop, chosen }: LoopPage, number: number, { retunes, form }: Report): Markup {
  const { id, name, verdict, importance, overrule } = loop;
  const remarks = [verdict?.isIntermittent && 'Intermittent', overrule && "Engineer's verdict"];
  return markup`<tr><td class="number muted">${number}</td>
    <td class="name"><a href="#loop-${id}"><b>${name}</b></a>
      ${loop.area !== null && markup`<div class="small muted">${loop.area}</div>`}
      ${importance !== 'normal' && markup`<div class="small muted">${capitalise(importance)} importance</div>`}</td>
    <td><b>${verdict?.headline ?? verdictLabel(verdict)}</b><br>${verdict?.advice ?? null}${verdict && alsoFoundLines(verdict)}
      ${verdict?.action === 'retune' && retuneLines(retunes.get(id), form)}
      ${chosen && markup`<div class="small muted">For ${formatRange(chosen.range)} only</div>`}</td>
    <td class="brief">${formatChance(verdict?.probability) ?? '–'}</td>
    <td class="brief">${capitalise(shownStatus(loop))}${remarks.map((remark) => (remark ? markup`<div class="small muted">${remark}</div>` : null))}</td></tr>`;
}

/** A table for each action. A loop keeps the number of its page. */
export function workList(report: Report): Markup[] {
  return ACTIONS.flatMap((action) => {
    const items = report.pages.flatMap((page, index) =>
      (page.loop.verdict?.action ?? 'none') === action ? workItem(page, index + 1, report) : [],
    );
    if (items.length === 0) return [];
    const [title, guide] = SECTIONS[action];
    return markup`<h2>${title} <span class="small muted">${guide}</span></h2><table aria-label="${title}">
      <thead><tr><th>No.</th><th>Loop</th><th>Finding, and what to do</th><th>Chance of stiction</th><th>Status</th></tr></thead>
      <tbody>${items}</tbody></table>`;
  });
}
