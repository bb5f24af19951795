import { axisTitle } from '../../src-shared/display/text.ts';
import type { MatchedVariable, Percentiles } from '../../src-shared/reservoir/match-result.ts';
import type { Plot, PlotLine } from '../charts/plot.ts';

const MARGIN = 0.05;

function extentOf({ prior, posterior, truth, observed }: MatchedVariable): { min: number; max: number } {
  const values = [
    prior.p10,
    prior.p90,
    posterior.p10,
    posterior.p90,
    truth ?? [],
    observed.map(({ value }) => value),
  ]
    .flat()
    .filter(Number.isFinite);
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const margin = MARGIN * (most - least || Math.abs(most) || 1);
  return { min: least - margin, max: most + margin };
}

/** Before and after the match, on one scale so that their widths compare. */
export function fanPlots(
  variable: MatchedVariable,
  days: number[],
  historyEnd: number,
): { stage: string; plot: Plot }[] {
  const { name, unit, observed, truth, prior, posterior } = variable;
  const { min, max } = extentOf(variable);
  const lastDay = days[days.length - 1];
  const measured = { x: observed.map(({ day }) => day), y: observed.map(({ value }) => value) };

  function fan({ p10, p50, p90 }: Percentiles): Plot {
    const lines: PlotLine[] = [
      { label: 'Observed', curve: measured, colour: 'main', marker: 'ring' },
      { label: 'P50', curve: { x: days, y: p50 }, colour: 'soft', width: 2 },
    ];
    if (truth)
      lines.splice(1, 0, { label: 'Truth', curve: { x: days, y: truth }, colour: 'main', dashed: true });
    if (historyEnd < lastDay)
      lines.push({
        label: 'End of history',
        curve: { x: [historyEnd, historyEnd], y: [min, max] },
        colour: 'soft',
        dotted: true,
      });
    return {
      x: { title: 'Time (days)', min: 0, max: lastDay },
      y: { title: axisTitle(name, unit), min, max },
      lines,
      band: { label: 'P10 to P90', x: days, lower: p10, upper: p90 },
    };
  }
  return [
    { stage: 'before', plot: fan(prior) },
    { stage: 'after', plot: fan(posterior) },
  ];
}
