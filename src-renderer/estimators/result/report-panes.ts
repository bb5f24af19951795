import { Z_95 } from '../../../src-shared/display/consistency.ts';
import type { EstimationReport } from '../../../src-shared/estimators/estimation.ts';
import { FILTER_NAMES } from '../../../src-shared/estimators/filter-kinds.ts';
import type { ModelSpec } from '../../../src-shared/estimators/model.ts';
import type { Trend } from '../../../src-shared/series/tags.ts';
import type { LineStyle } from '../../charts/palette.ts';
import { heldTrend, paneHeight, type Pane, type Pen } from '../../charts/panes.ts';

/** One for each filter that can be compared. */
const STYLES: LineStyle[] = [
  { colour: 'main' },
  { colour: 'soft' },
  { colour: 'main', dashed: true },
  { colour: 'soft', dashed: true },
  { colour: 'main', dotted: true },
  { colour: 'soft', dotted: true },
  { colour: 'soft', marker: 'dot' },
];

function measuredPen({ measured, unit }: EstimationReport['outputs'][number], label: string): Pen {
  return { label, colour: 'soft', marker: 'dot', trend: heldTrend(measured.times, measured.values, unit) };
}

const outputPeriod = ({ outputs }: ModelSpec, output: string): number | undefined =>
  outputs.find(({ name }) => name === output)?.period;

/** A state is an angle if the outputs that simply equal it all say so. */
function statePeriod(model: ModelSpec, { outputs }: EstimationReport, name: string): number | undefined {
  const periods = new Set(
    outputs.filter(({ state }) => state === name).map((output) => outputPeriod(model, output.name)),
  );
  return periods.size === 1 ? [...periods][0] : undefined;
}

export function statePanes(report: EstimationReport, model: ModelSpec): Pane[] {
  const { times, states, outputs } = report;
  const specs = [...model.states, ...model.parameters];
  return states.map(({ name, unit, values, deviations, truth }) => {
    const { min = -Infinity, max = Infinity } = specs.find((spec) => spec.name === name) ?? {};
    const edge = (side: number): Trend => {
      const reach = (row: number): number => side * Z_95 * (deviations[row] ?? 0);
      return heldTrend(
        times,
        values.map((value, row) =>
          value === null ? null : Math.min(max, Math.max(min, value + reach(row))),
        ),
        unit,
      );
    };
    const meters = outputs.filter(({ state, measured }) => state === name && measured.times.length > 0);
    const pens: Pen[] = [
      { label: 'Estimate', colour: 'main', trend: heldTrend(times, values, unit) },
      ...meters.map((output) => measuredPen(output, meters.length > 1 ? output.name : 'Measured')),
    ];
    if (truth)
      pens.push({ label: 'Truth', colour: 'soft', dashed: true, trend: heldTrend(times, truth, unit) });
    const band = { label: '95 % confidence interval', lower: edge(-1), upper: edge(1) };
    return { name, height: paneHeight(states.length), pens, band, period: statePeriod(model, report, name) };
  });
}

export function outputPanes({ times, outputs }: EstimationReport, model: ModelSpec): Pane[] {
  return outputs.map((output) => ({
    name: output.name,
    period: outputPeriod(model, output.name),
    height: paneHeight(outputs.length),
    pens: [
      { label: 'Predicted', colour: 'main', trend: heldTrend(times, output.values, output.unit) },
      measuredPen(output, 'Measured'),
    ],
  }));
}

export function comparedPanes(reports: EstimationReport[], model: ModelSpec): Pane[] {
  const { states } = reports[0];
  return states.map(({ name, unit }, state) => ({
    name,
    period: statePeriod(model, reports[0], name),
    height: paneHeight(states.length),
    pens: reports.map((report, index) => ({
      ...STYLES[index],
      label: FILTER_NAMES[report.filter],
      trend: heldTrend(report.times, report.states[state].values, unit),
    })),
  }));
}
