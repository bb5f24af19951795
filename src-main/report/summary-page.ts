import { areaLabel, summariseAreas } from '../../src-shared/display/areas.ts';
import { describeGroup } from '../../src-shared/display/cycle-group.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import {
  ACTION_LABELS,
  loopStanding,
  needsAttention,
  STANDING_LABELS,
  STANDINGS,
} from '../../src-shared/display/standing.ts';
import { capitalise, formatMinute, formatTime } from '../../src-shared/display/text.ts';
import { ACTIONS } from '../../src-shared/loops/findings.ts';
import type { Work } from '../../src-shared/loops/records.ts';
import type { CycleGroup } from '../../src-shared/loops/shared-cycles.ts';
import { figureList } from './figure-list.ts';
import { markup, type Markup } from './markup.ts';
import { describePastWork } from './past-work.ts';
import type { Report } from './report.ts';
import { workList } from './work-list.ts';

const MOST_MEMBERS_NAMED = 12;

function lead({ plant, pages, selection }: Report): string {
  const count = plant.filter(needsAttention).length;
  const ordered = plant.filter((loop) => loopStanding(loop) === 'ordered').length;
  const isPart = pages.length < count + ordered;
  return [
    `${count || 'None'} of ${formatCount(plant.length, 'loop')} ${count > 1 ? 'need' : 'needs'} attention.`,
    ordered > 0 && `Work is ordered on ${formatCount(ordered, count > 0 ? 'other' : 'loop')}.`,
    selection === 'named'
      ? `This report covers ${formatCount(pages.length, 'chosen loop')}.`
      : isPart && `This report covers the worst${pages.length > 1 ? ` ${pages.length}` : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function tally({ plant }: Report): Markup | null {
  const due = plant.filter(needsAttention);
  return figureList([
    ...ACTIONS.map((action) => ({
      label: ACTION_LABELS[action],
      value: due.filter(({ verdict }) => verdict?.action === action).length || null,
    })),
    ...STANDINGS.filter((standing) => standing !== 'attention').map((standing) => ({
      label: capitalise(STANDING_LABELS[standing]),
      value: plant.filter((loop) => loopStanding(loop) === standing).length || null,
    })),
  ]);
}

function areaTable({ plant, selection }: Report): Markup | null {
  const areas = summariseAreas(plant);
  if (areas.length < 2 || selection === 'named') return null;
  const rows = areas.map(
    ({ name, loops, healthy, inNormalMode, needWork, idle }) =>
      markup`<tr><td><b>${areaLabel(name)}</b></td>${[loops, needWork, healthy, inNormalMode, idle].map((count) => markup`<td>${count}</td>`)}</tr>`,
  );
  return markup`<h2>Areas</h2><table aria-label="Areas">
    <thead><tr><th>Area</th><th>Loops</th><th>Need work</th><th>Healthy</th><th>Normal mode</th><th>Not running</th></tr></thead>
    <tbody>${rows}</tbody></table>`;
}

function groupItem(group: CycleGroup): Markup {
  const { headline, advice } = describeGroup(group);
  const names = group.members.slice(0, MOST_MEMBERS_NAMED).map(({ name }) => name);
  const more = group.members.length - names.length;
  return markup`<li><b>${headline}</b> ${advice}
    <span class="muted">The loops: ${names.join(', ')}${more > 0 && ` and ${more} more`}.</span></li>`;
}

/** The latest first. A loop whose work succeeded has no page, so a report on the worst lists them all. */
function pastWorkList(report: Report, work: Work): Markup | null {
  const { plant, pages, selection } = report;
  const loops =
    selection === 'worst' ? plant : plant.filter(({ id }) => pages.some(({ loop }) => loop.id === id));
  const items = loops
    .filter(({ lastWork }) => lastWork === work)
    .toSorted((a, b) => (b.repairedAt ?? 0) - (a.repairedAt ?? 0))
    .flatMap((loop) => {
      const text = describePastWork(loop, report);
      if (!text || loop.repairedAt === null) return [];
      return markup`<li><b>${loop.name}</b>, ${formatTime(loop.repairedAt)}. ${text}</li>`;
    });
  return items.length > 0 ? markup`<h2>Past ${work}s</h2><ul>${items}</ul>` : null;
}

export function summaryPage(report: Report): Markup {
  const { writtenAt, pages, area } = report;
  const ids = new Set<number | null>(pages.map(({ loop }) => loop.id));
  const groups = report.groups.filter(({ members }) => members.some(({ id }) => ids.has(id)));
  return markup`<section class="sheet summary">
    <header><h1>Control loop report${area !== undefined && `: ${areaLabel(area)}`}</h1><p class="muted">Sightglass, ${formatMinute(writtenAt)}</p></header>
    <p class="lead">${lead(report)}</p>${tally(report)}${areaTable(report)}${workList(report)}
    ${groups.length > 0 && markup`<h2>Shared cycles</h2><ul>${groups.map(groupItem)}</ul>`}
    ${pastWorkList(report, 'repair')}${pastWorkList(report, 'retune')}</section>`;
}
