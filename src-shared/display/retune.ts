import type { LoopRetune } from '../loops/loop-retune.ts';
import {
  SENSITIVITY_TARGETS,
  type Advice,
  type AdvisedTuning,
  type CurrentTuning,
  type Excitation,
  type FittedModel,
  type Prediction,
  type Retune,
  type TuningRule,
} from '../loops/retune.ts';
import { processFigures } from './control.ts';
import type { Figure } from './figures.ts';
import { formatDuration, formatNumber } from './format.ts';
import { withUnit } from './text.ts';

type Units = Pick<LoopRetune, 'pvUnit' | 'opUnit'>;

export const RULE_LABELS: Record<TuningRule, string> = {
  simc: 'SIMC',
  lambda: 'Lambda',
  averaging: 'Averaging',
};

export const EXCITATION_LABELS: Record<Excitation['kind'], string> = {
  'set-point': 'Set point move',
  cascade: 'Moving set point in cascade',
  manual: 'Bump in manual',
};

export const LEFT_OUT_LABELS: Record<Retune['leftOut'][number]['reason'], string> = {
  upset: 'a large upset',
  saturation: 'OP at a limit',
};

export const SOURCE_LABELS: Record<CurrentTuning['source'], string> = {
  list: 'as recorded',
  data: 'from the data',
};

export const LIMIT_TEXTS: Record<AdvisedTuning['limitedBy'], string | null> = {
  sensitivity: null,
  noise: "Faster settings would pass too much of PV's noise to the valve.",
  averaging: 'The level is let swing, to keep the flow smooth.',
};

const STRUCTURES: Record<FittedModel['structure'], string> = {
  'first-order': 'First order plus dead time',
  'second-order': 'Second order plus dead time',
  integrating: 'Integrator plus dead time',
};

/** What the headline is about, whichever speed and rule are shown with it. */
export const describeHeadlineBasis = ({ advice }: Retune): string =>
  `at normal speed, by ${RULE_LABELS[advice[0].rule]}`;

/** What a speed holds to. An averaged level is far from its limit of peak sensitivity, so it gives its swing. */
export function describeSpeed(
  { rule, scenario, tunings }: Advice,
  speed: number,
  { span, spanFactor }: { span: number | null; spanFactor: number | null },
): string {
  if (rule !== 'averaging' || !span || !spanFactor)
    return `peak sensitivity up to ${SENSITIVITY_TARGETS[speed].toFixed(2)}`;
  const swing = Math.max(...tunings[speed].prediction.load.pv.map(Math.abs));
  const percent = (value: number): string => `${formatNumber((100 * value) / span, 2)} %`;
  return `level swings ${percent(swing)} on a load of ${percent(scenario.loadStep * spanFactor)}`;
}

export const describeStructure = ({ structure }: FittedModel): string => `${STRUCTURES[structure]}.`;

/** For small print. The intervals of the times are known only for the model without its second lag. */
export function describeReduced(model: FittedModel, units: Units): string | null {
  if (model.best.secondLagSeconds === 0) return null;
  const [, lag, delay] = processFigures({ ...model, model: model.reduced }, units).map(
    ({ value, detail }) => `${value}${detail ? ` (${detail})` : ''}`,
  );
  return model.reduced.timeConstantSeconds === null
    ? `Simplified to an integrator alone, the lag and the dead time come to ${delay}.`
    : `Simplified to one lag of ${lag}, the rest acts as a delay of ${delay}.`;
}

/** Kc is given without a sign, so the controller's action goes with it. */
export const describeAction = ({ best }: FittedModel): string =>
  best.gain > 0 ? 'Reverse action: OP falls as PV rises.' : 'Direct action: OP rises as PV rises.';

/** Of the model that is plotted, and that the advice rests on. */
function bestFigures(model: FittedModel, units: Units): Figure[] {
  const figures = processFigures({ ...model, model: model.reduced }, units);
  const { timeConstantSeconds, secondLagSeconds, delaySeconds } = model.best;
  if (secondLagSeconds === 0) return figures;
  const [gain, kind] = figures;
  const second = formatDuration(secondLagSeconds);
  return [
    gain,
    ...(timeConstantSeconds === null
      ? [kind, { label: 'Lag', value: second }]
      : [{ label: 'Time constants', value: `${formatDuration(timeConstantSeconds)} and ${second}` }]),
    { label: 'Dead time', value: formatDuration(delaySeconds) },
  ];
}

export function modelFigures(model: FittedModel, units: Units): Figure[] {
  const { validationFit } = model;
  return [
    ...bestFigures(model, units),
    validationFit === null
      ? { label: 'Validation fit', value: 'None', detail: 'it takes a second move' }
      : {
          label: 'Validation fit',
          value: `${Math.max(0, Math.round(100 * validationFit))} %`,
          detail: 'on moves that a fit did not see',
        },
  ];
}

interface PredictionRow {
  label: string;
  /** How to read it. */
  guide: string;
  /** One that is too long to follow each figure. */
  unit?(units: Units): string;
  text(prediction: Prediction, units: Units): string;
}

const amount = (value: number, unit: string | null): string => withUnit(formatNumber(value, 2), unit);
const sensitivity = (peak: number | null): string => peak?.toFixed(2) ?? 'Unstable';

/** An unstable loop has no margin, and its response no end. */
const ifStable =
  (text: PredictionRow['text']): PredictionRow['text'] =>
  (prediction, units) =>
    prediction.peakSensitivity === null ? '–' : text(prediction, units);

export const PREDICTION_ROWS: PredictionRow[] = [
  {
    label: 'Peak sensitivity',
    guide: 'Ms; rings above 2',
    text: ({ peakSensitivity }) => sensitivity(peakSensitivity),
  },
  {
    label: 'Worst-case Ms',
    guide: 'of models that fit',
    text: ({ worstPeakSensitivity }) => sensitivity(worstPeakSensitivity),
  },
  {
    label: 'Gain margin',
    guide: 'above 2 is usual',
    text: ifStable(({ gainMargin }) => (gainMargin === null ? 'No limit' : formatNumber(gainMargin, 2))),
  },
  {
    label: 'Phase margin',
    guide: 'above 45° is usual',
    text: ifStable(({ phaseMarginDegrees: degrees }) =>
      degrees === null ? 'No limit' : `${Math.round(degrees)}°`,
    ),
  },
  {
    label: 'Error, load step',
    guide: 'IAE',
    unit: ({ pvUnit }) => `${pvUnit ?? 'PV units'} × s`,
    text: ifStable(({ load }) => amount(load.integratedError, null)),
  },
  {
    label: 'Travel, SP step',
    guide: 'of OP',
    text: ifStable(({ setPoint }, { opUnit }) => amount(setPoint.travel, opUnit)),
  },
  {
    label: 'Travel, load step',
    guide: 'of OP',
    text: ifStable(({ load }, { opUnit }) => amount(load.travel, opUnit)),
  },
  {
    label: 'Noise on OP',
    guide: 'standard deviation',
    text: ifStable(({ opNoise }, { opUnit }) => amount(opNoise, opUnit)),
  },
];
