import { InputError } from '../../../../src-shared/api/errors.ts';
import {
  describeForm,
  formTerms,
  lacksSpan,
  NEVER_WRITES,
  NO_SERIES_FORM,
  NO_SPAN,
  settingCells,
} from '../../../../src-shared/display/controller-form.ts';
import {
  describeAction,
  describeHeadlineBasis,
  describeReduced,
  describeStructure,
  LIMIT_TEXTS,
  modelFigures,
  PREDICTION_ROWS,
  RULE_LABELS,
  SOURCE_LABELS,
} from '../../../../src-shared/display/retune.ts';
import type { PidSettings } from '../../../../src-shared/loops/control.ts';
import { toForm, usableForm, type ControllerForm } from '../../../../src-shared/loops/controller-form.ts';
import type { LoopRetune } from '../../../../src-shared/loops/loop-retune.ts';
import {
  SPEED_INDEXES,
  type AdvisedTuning,
  type FittedModel,
  type Prediction,
  type Speed,
  type TuningRule,
} from '../../../../src-shared/loops/retune.ts';
import type { TimeRange } from '../../../../src-shared/series/tags.ts';
import { iso } from '../tag-output.ts';
import { tableLines, warningLines } from '../terminal.ts';

type ChosenAdvice = AdvisedTuning & { rule: TuningRule; speed: Speed };

interface Answer {
  retune: LoopRetune;
  form: ControllerForm;
  advised: ChosenAdvice | null;
}

export function chooseAdvice(
  { loop, advice }: LoopRetune,
  { rule, speed }: { rule?: TuningRule; speed: Speed },
): ChosenAdvice | null {
  if (advice.length === 0) return null;
  const chosen = rule ? advice.find((each) => each.rule === rule) : advice[0];
  if (chosen) return { ...chosen.tunings[SPEED_INDEXES[speed]], rule: chosen.rule, speed };
  throw new InputError(
    `The rule "${rule}" does not suit ${loop}. Choose ${advice.map((each) => each.rule).join(' or ')}.`,
  );
}

const rangeJson = <Range extends TimeRange>(range: Range): object => ({
  ...range,
  from: iso(range.from),
  to: iso(range.to),
});

function modelJson(model: FittedModel): object {
  const { reduced, structure, best, gainInterval, timeConstantInterval, delayInterval, validationFit } =
    model;
  return { ...reduced, structure, best, gainInterval, timeConstantInterval, delayInterval, validationFit };
}

function tuningJson(settings: PidSettings, prediction: Prediction | null, { form, retune }: Answer): object {
  return {
    Kc: settings.gain,
    TiSeconds: settings.integralSeconds,
    TdSeconds: settings.derivativeSeconds,
    inForm: toForm(settings, form, retune.spanFactor),
    peakSensitivity: prediction?.peakSensitivity ?? null,
    worstPeakSensitivity: prediction?.worstPeakSensitivity ?? null,
    gainMargin: prediction?.gainMargin ?? null,
    phaseMarginDegrees: prediction?.phaseMarginDegrees ?? null,
  };
}

export function retuneJson(answer: Answer): object {
  const { retune, form, advised } = answer;
  const { loop, headline, model, current, reasons, warnings, refusal, bumpTest, searched, spanFactor } =
    retune;
  return {
    loop,
    headline,
    model: model && modelJson(model),
    current: current && {
      ...tuningJson(current.settings, retune.advice.at(0)?.present ?? null, answer),
      source: current.source,
    },
    advised: advised && {
      ...tuningJson(advised.settings, advised.prediction, answer),
      rule: advised.rule,
      speed: advised.speed,
      limitedBy: advised.limitedBy,
    },
    reasons,
    warnings,
    refusal,
    bumpTest,
    form: usableForm(form, spanFactor),
    spanFactor,
    searched: searched && rangeJson(searched),
    used: retune.used.map(rangeJson),
    leftOut: retune.leftOut.map(rangeJson),
  };
}

function settingLines({ retune, form, advised }: Answer): string[] {
  const { current } = retune;
  const columns = [
    ...(current
      ? [
          {
            ...current,
            prediction: retune.advice.at(0)?.present ?? null,
            heading: `Present (${SOURCE_LABELS[current.source]})`,
          },
        ]
      : []),
    ...(advised ? [{ ...advised, heading: `Advised (${RULE_LABELS[advised.rule]}, ${advised.speed})` }] : []),
  ];
  if (columns.length === 0) return [];
  const cells = columns.map(({ settings }) => settingCells(settings, form, retune));
  const predicted = columns.some(({ prediction }) => prediction) ? PREDICTION_ROWS : [];
  return [
    '',
    ...tableLines([
      [describeForm(form, retune), ...columns.map(({ heading }) => heading)],
      ...formTerms(form, retune).map(({ name, symbol, unit }, row) => [
        `${name} ${symbol} (${unit})`,
        ...cells.map((column) => column[row]),
      ]),
      ...predicted.map(({ label, unit, text }) => [
        unit ? `${label} (${unit(retune)})` : label,
        ...columns.map(({ prediction }) => (prediction ? text(prediction, retune) : '–')),
      ]),
    ]),
  ];
}

function modelLines({ model, ...units }: LoopRetune): string[] {
  if (!model) return [];
  const reduced = describeReduced(model, units);
  return [
    '',
    describeAction(model),
    `Model: ${describeStructure(model)}`,
    ...modelFigures(model, units).map(
      ({ label, value, detail }) => `  ${label}: ${value}${detail ? ` (${detail})` : ''}`,
    ),
    ...(reduced ? [`  ${reduced}`] : []),
  ];
}

export function retuneLines(answer: Answer): string[] {
  const { retune, form, advised } = answer;
  const limit = advised && LIMIT_TEXTS[advised.limitedBy];
  const isAdjusted = advised && (advised.speed !== 'normal' || advised.rule !== retune.advice[0].rule);
  return [
    `${retune.loop}: ${retune.headline}${isAdjusted ? ` (That is ${describeHeadlineBasis(retune)}.)` : ''}`,
    ...settingLines(answer),
    ...modelLines(retune),
    '',
    ...[...retune.reasons, ...(limit ? [limit] : [])].map((reason) => `  - ${reason}`),
    ...warningLines([
      ...(advised && lacksSpan(form, retune) ? [NO_SPAN] : []),
      ...(advised && !toForm(advised.settings, form, retune.spanFactor) ? [NO_SERIES_FORM] : []),
      ...retune.warnings,
    ]),
    ...(retune.bumpTest ? ['', `Bump test: ${retune.bumpTest.instructions}`] : []),
    ...(advised ? ['', NEVER_WRITES] : []),
  ];
}
