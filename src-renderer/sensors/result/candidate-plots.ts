import { axisTitle } from '../../../src-shared/display/text.ts';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import type { Candidate, TrainingReport } from '../../../src-shared/sensors/training.ts';
import { heldTrend, type Pane } from '../../charts/panes.ts';
import type { Plot } from '../../charts/plot.ts';
import { labPens } from '../lab-pens.ts';

export function candidatePanes(
  { times, measured, heldBack }: TrainingReport,
  { method, predicted }: Candidate,
  target: string,
  unit: string | null,
): Pane[] {
  const labs = times.map((time, index) => ({ time, value: measured[index] }));
  const residuals = measured.map((value, index) => value - predicted[index]);
  const label = `${METHOD_NAMES[method]}, from the inputs alone`;
  return [
    {
      name: target,
      height: 200,
      pens: [
        { label, trend: heldTrend(times, predicted, unit), colour: 'main' },
        ...labPens(labs, heldBack, unit),
      ],
    },
    {
      name: 'Residual',
      height: 90,
      pens: [
        {
          label: 'Residual: lab less estimate',
          trend: heldTrend(times, residuals, unit),
          colour: 'soft',
          marker: 'dot',
        },
      ],
    },
  ];
}

export function parityPlot(
  { measured }: TrainingReport,
  { predicted }: Candidate,
  unit: string | null,
): Plot | null {
  if (measured.length === 0) return null;
  const ends = [Math.min(...measured), Math.max(...measured)];
  return {
    x: { title: axisTitle('Lab', unit) },
    y: { title: axisTitle('Estimate', unit) },
    lines: [
      { label: 'Estimate equals lab', curve: { x: ends, y: ends }, colour: 'main', dashed: true },
      { label: 'Lab values', curve: { x: measured, y: predicted }, colour: 'soft', marker: 'dot' },
    ],
  };
}
