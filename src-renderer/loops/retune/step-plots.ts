import { axisTitle } from '../../../src-shared/display/text.ts';
import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { Advice, Prediction } from '../../../src-shared/loops/retune.ts';
import type { LineStyle } from '../../charts/palette.ts';
import type { Plot, PlotLine } from '../../charts/plot.ts';

type Step = 'setPoint' | 'load';
type Signal = 'pv' | 'op';

export const STEP_LINES = {
  advised: { label: 'Advised', colour: 'main', width: 2 },
  present: { label: 'Present', colour: 'soft', dashed: true, width: 1.6 },
  target: { label: 'Set point', colour: 'soft', dotted: true, width: 1 },
} satisfies Record<string, LineStyle & Pick<PlotLine, 'label' | 'width'>>;

const MARGIN = 0.06;
/** Present settings that swing wildly may stretch an axis by this many times the advised range, and then leave it. */
const MOST_STRETCH = 2;

function timeUnitOf(seconds: number): [size: number, name: string] {
  if (seconds > 5 * 3600) return [3600, 'h'];
  return seconds > 300 ? [60, 'min'] : [1, 's'];
}

/** It holds every speed, so that the slider moves the curve and not the axis. */
function fixedRange(advised: number[], present: number[]): { min: number; max: number } {
  const [low, high] = [Math.min(0, ...advised), Math.max(0, ...advised)];
  const reach = MOST_STRETCH * (high - low);
  const min = Math.max(low - reach, Math.min(low, ...present));
  const max = Math.min(high + reach, Math.max(high, ...present));
  return { min: min - MARGIN * (max - min), max: max + MARGIN * (max - min) };
}

export function stepPlot(
  { retune, advice, speed }: { retune: LoopRetune; advice: Advice; speed: number },
  step: Step,
  signal: Signal,
): Plot {
  const { scenario } = advice;
  const end = scenario.seconds.at(-1) ?? 0;
  const [size, unit] = timeUnitOf(end);
  const valuesOf = (prediction: Prediction | null): number[] => prediction?.[step][signal] ?? [];
  const curveOf = (y: number[]): PlotLine['curve'] => ({ x: y.map((_, i) => scenario.seconds[i] / size), y });
  const present = valuesOf(advice.present);
  const target = signal === 'op' ? [] : [step === 'setPoint' ? scenario.setPointStep : 0];
  const everySpeed = advice.tunings.flatMap(({ prediction }) => valuesOf(prediction));
  return {
    x: { title: `Time (${unit})`, min: 0, max: end / size },
    y: {
      title: axisTitle(signal.toUpperCase(), signal === 'pv' ? retune.pvUnit : retune.opUnit),
      ...fixedRange([...everySpeed, ...target], present),
    },
    lines: [
      { ...STEP_LINES.advised, curve: curveOf(valuesOf(advice.tunings[speed].prediction)) },
      { ...STEP_LINES.present, curve: curveOf(present) },
      ...target.map((y) => ({ ...STEP_LINES.target, curve: { x: [0, end / size], y: [y, y] } })),
    ],
  };
}
