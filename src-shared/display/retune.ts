import type { LoopRetune } from '../loops/loop-retune.ts';
import type {
  AdvisedTuning,
  CurrentTuning,
  Excitation,
  FittedModel,
  Prediction,
  Retune,
  TuningRule,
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

/** The figures that are shown have one lag, so a model with more names its own. */
export function describeStructure({ structure, best }: FittedModel): string {
  const lags = [best.timeConstantSeconds, best.secondLagSeconds].flatMap((lag) =>
    lag ? formatDuration(lag) : [],
  );
  if (best.secondLagSeconds === 0) return `${STRUCTURES[structure]}.`;
  return `${STRUCTURES[structure]}, with ${lags.length > 1 ? 'lags' : 'a lag'} of ${lags.join(' and ')}. The figures are those of the nearest simpler model.`;
}

/** Kc is given without a sign, so the controller's action goes with it. */
export const describeAction = ({ best }: FittedModel): string =>
  best.gain > 0 ? 'Reverse action: OP falls as PV rises.' : 'Direct action: OP rises as PV rises.';

export function modelFigures(model: FittedModel, units: Units): Figure[] {
  const { validationFit } = model;
  return [
    ...processFigures({ ...model, model: model.reduced }, units),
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
    text: ifStable(({ load }, { pvUnit }) => amount(load.integratedError, `${pvUnit ?? 'PV units'} × s`)),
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
