import { TEST_ANSWERS } from '../../src-shared/display/classical-tests.ts';
import { verdictFigures, type Figure } from '../../src-shared/display/figures.ts';
import { ACTION_LABELS, standingOf, verdictLabel } from '../../src-shared/display/standing.ts';
import { capitalise, formatMinute, formatRange, formatTime } from '../../src-shared/display/text.ts';
import { shownStatus } from '../../src-shared/display/work.ts';
import type { ClassicalTest } from '../../src-shared/loops/diagnosis.ts';
import type { LoopSummary } from '../../src-shared/loops/loops.ts';
import type { Note } from '../../src-shared/loops/records.ts';
import { alsoFoundLines } from './also-found.ts';
import { controlLines } from './control-lines.ts';
import { figureList } from './figure-list.ts';
import { markup, type Markup } from './markup.ts';
import { drawChart } from './plots/chart.ts';
import { trendChart } from './plots/trend-chart.ts';
import { valveChart } from './plots/valve-chart.ts';
import type { LoopPage } from './report.ts';

function about({
  area,
  description,
  master,
  type,
  importance,
  status,
  repairedAt,
  lastWork,
  verdict,
}: LoopSummary): string {
  return [
    area,
    description,
    master !== null && `Slave of ${master}`,
    type !== 'unknown' && `${capitalise(type)} loop`,
    `${capitalise(importance)} importance`,
    `Status: ${shownStatus({ status, lastWork })}`,
    repairedAt !== null && `Last ${lastWork}: ${formatTime(repairedAt)}`,
    verdict?.range && `Data judged: ${formatRange(verdict.range)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function overruleLine({ verdict, engineVerdict, hiddenFinding }: LoopSummary): Markup | null {
  if (!engineVerdict) return null;
  if (hiddenFinding)
    return markup`<p class="muted">This overrules Sightglass, whose finding has since changed: ${hiddenFinding.headline}</p>`;
  return verdict?.finding === engineVerdict.finding
    ? markup`<p class="muted">An engineer confirmed this verdict.</p>`
    : markup`<p class="muted">This overrules Sightglass, which found: ${engineVerdict.headline}</p>`;
}

function verdictBox({ loop, chosen }: LoopPage, pastWork: string | null): Markup | null {
  const { verdict } = loop;
  if (!verdict) return null;
  const context = chosen
    ? markup`<p class="muted">For the selected range only: ${formatRange(chosen.range)}.
      ${chosen.storedVerdict && `The loop's stored verdict: ${chosen.storedVerdict.headline}`}</p>`
    : [overruleLine(loop), pastWork ? markup`<p>${pastWork}</p>` : null];
  return markup`<div class="verdict"><p class="lead">${verdict.headline}</p>
    <p><b>What to do:</b> ${verdict.advice}</p>${alsoFoundLines(verdict)}${context}</div>`;
}

function loopFigures({ verdict, pvUnit, score }: LoopSummary): Figure[] {
  if (!verdict) return [];
  return [
    { label: 'Action', value: ACTION_LABELS[verdict.action] },
    ...verdictFigures(verdict, pvUnit),
    { label: 'Score', value: score === null ? null : Math.round(score), detail: '0 is best' },
  ];
}

function testList(tests: ClassicalTest[]): Markup | null {
  if (tests.length === 0) return null;
  const items = tests.map(
    ({ name, source, answer, detail }) => markup`<li><b class="answer">${TEST_ANSWERS[answer]}</b>
      <b>${name}</b> <span class="muted">(${source})</span><br>${detail}</li>`,
  );
  return markup`<div><h3>Classical tests <span class="small muted">for comparison; they do not decide the verdict</span></h3>
    <ul class="tests">${items}</ul></div>`;
}

function noteList(notes: Note[]): Markup | null {
  if (notes.length === 0) return null;
  const items = notes.map(
    ({ writtenAt, text }) =>
      markup`<li class="note"><span class="muted">${formatMinute(writtenAt)}</span>  ${text}</li>`,
  );
  return markup`<h3>Engineer's notes</h3><ul>${items}</ul>`;
}

export function loopPage(page: LoopPage, index: number, pastWork: string | null): Markup {
  const { loop, diagnosis, trends, stops, notes, chosen } = page;
  const { id, name, verdict } = loop;
  const reasons = verdict?.reasons ?? [];
  const valve = valveChart(loop, diagnosis);
  return markup`<section class="sheet ${standingOf(verdict)}" id="loop-${id}">
    <header><h2><span class="muted">${index + 1}.</span> ${name}</h2><p class="label">${verdictLabel(verdict)}${verdict?.isIntermittent ? ', intermittent' : null}</p></header>
    <p class="about small muted">${about(loop)}</p>
    ${verdictBox(page, pastWork)}
    ${figureList(loopFigures(loop))}${controlLines(loop)}
    ${reasons.length > 0 && markup`<h3>Why</h3><ul>${reasons.map((reason) => markup`<li>${reason}</li>`)}</ul>`}
    ${noteList(notes)}
    <figure><h3>Trend</h3>${drawChart(trendChart(loop, trends, chosen?.range, stops))}</figure>
    <div class="columns">
      ${valve && markup`<figure><h3>${valve.description}</h3>${drawChart(valve)}</figure>`}
      ${testList(diagnosis.evidence.classicalTests)}
    </div></section>`;
}
