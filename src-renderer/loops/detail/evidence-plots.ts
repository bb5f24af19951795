import { formatDuration } from '../../../src-shared/display/format.ts';
import { axisTitle } from '../../../src-shared/display/text.ts';
import type { Curve, Diagnosis } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { Tick } from '../../charts/axis.ts';
import type { Plot, PlotLine } from '../../charts/plot.ts';

type Units = Pick<LoopSummary, 'pvUnit' | 'opUnit'>;

/** About as far apart on a logarithmic axis, since Chart.js thins ticks as if they were. */
const ROUND_PERIODS = [0.2, 1, 5, 30, 120, 600, 3600, 21_600, 86_400, 432_000];

function periodTicks(min: number, max: number): Tick[] {
  const round = ROUND_PERIODS.filter((value) => value >= min && value <= max);
  return (round.length > 1 ? round : [min, max]).map((value) => ({ value, label: formatDuration(value) }));
}

function periodMarker(seconds: number, x: number, y: number[]): PlotLine {
  return {
    label: `Cycle of ${formatDuration(seconds)}`,
    curve: { x: [x, x], y },
    colour: 'abnormal',
    dashed: true,
  };
}

function scaled({ x, y }: Curve, xFactor: number, yFactor: number): Curve {
  return { x: x.map((value) => value * xFactor), y: y.map((value) => value * yFactor) };
}

export function pvAgainstOpPlot({ evidence }: Diagnosis, { pvUnit, opUnit }: Units): Plot | null {
  if (!evidence.pvAgainstOp) return null;
  return {
    x: { title: axisTitle('OP', opUnit) },
    y: { title: axisTitle('PV', pvUnit) },
    lines: [{ label: 'PV', curve: evidence.pvAgainstOp, colour: 'soft', width: 0.8 }],
  };
}

export function valvePlot({ evidence: { valve }, verdict }: Diagnosis, { opUnit }: Units): Plot | null {
  if (!valve) return null;
  const colour = verdict.stiction === 'yes' ? 'abnormal' : 'main';
  // The trapezoid's width is the size of the stiction, so it is shown even where another shape fits as well.
  const shown = valve.fits.filter(({ shape }) => verdict.stiction !== 'yes' || shape === 'trapezoid');
  const bestFit = shown.slice(0, 1).map(({ shape, outline }): PlotLine => ({
    label: `Fitted ${shape}`,
    curve: outline,
    colour,
    width: 2.5,
  }));
  return {
    x: { title: axisTitle('OP', opUnit) },
    y: { title: axisTitle('Valve position', opUnit) },
    lines: [...bestFit, { label: 'Estimated position', curve: valve.points, colour: 'soft', width: 0.8 }],
  };
}

export function loggedValvePlot({ evidence }: Diagnosis, { opUnit }: Units): Plot | null {
  if (!evidence.loggedValve) return null;
  return {
    x: { title: axisTitle('OP', opUnit) },
    y: { title: axisTitle('Logged position', opUnit) },
    lines: [{ label: 'Logged position', curve: evidence.loggedValve, colour: 'main', width: 0.8 }],
  };
}

export function spectrumPlot({ evidence: { spectrum }, verdict }: Diagnosis): Plot | null {
  if (!spectrum) return null;
  const curve = scaled(spectrum, 1, 100);
  const cycles = verdict.oscillating ? verdict.oscillations : [];
  return {
    x: {
      title: 'Period (logarithmic)',
      logarithmic: true,
      min: Math.min(...curve.x),
      max: Math.max(...curve.x),
      ticks: periodTicks,
    },
    y: { title: 'Share of variance (%)', min: 0 },
    lines: [
      { label: 'Spectrum', curve, colour: 'main' },
      ...cycles.map(({ periodSeconds }) =>
        periodMarker(periodSeconds, periodSeconds, [0, Math.max(...curve.y)]),
      ),
    ],
  };
}

export function autocorrelationPlot({ evidence: { autocorrelation }, verdict }: Diagnosis): Plot | null {
  if (!autocorrelation) return null;
  const longest = Math.max(...autocorrelation.x);
  const units = [
    [3600, 'h'],
    [60, 'min'],
  ] as const;
  const [seconds, unit] = units.find(([length]) => longest >= 4 * length) ?? [1, 's'];
  const period = verdict.oscillating ? verdict.periodSeconds : null;
  return {
    x: { title: `Lag (${unit})`, min: 0, max: longest / seconds },
    y: { title: 'Correlation (−1 to 1)', min: -1, max: 1 },
    lines: [
      { label: 'Autocorrelation', curve: scaled(autocorrelation, 1 / seconds, 1), colour: 'main' },
      ...(period ? [periodMarker(period, period / seconds, [-1, 1])] : []),
    ],
  };
}
