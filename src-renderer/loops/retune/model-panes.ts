import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { ModelTrace } from '../../../src-shared/loops/retune.ts';
import { heldTrend, type Pane, type Pen } from '../../charts/panes.ts';

export function modelPanes(
  { times, pv, sp, op, modelled }: ModelTrace,
  { pvUnit, opUnit }: LoopRetune,
): Pane[] {
  const setPoint: Pen[] = sp
    ? [{ label: 'SP', trend: heldTrend(times, sp, pvUnit), colour: 'soft', dashed: true }]
    : [];
  return [
    {
      name: 'PV and model',
      height: 170,
      pens: [
        { label: 'Model', trend: heldTrend(times, modelled, pvUnit), colour: 'model' },
        { label: 'PV', trend: heldTrend(times, pv, pvUnit), colour: 'soft' },
        ...setPoint,
      ],
    },
    { name: 'OP', height: 90, pens: [{ label: 'OP', trend: heldTrend(times, op, opUnit), colour: 'main' }] },
  ];
}
