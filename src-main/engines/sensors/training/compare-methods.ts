import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { METHOD_NAMES } from '../../../../src-shared/display/sensor-methods.ts';
import type { FittedMethod, Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { LabValue, Recipe, TrainingReport } from '../../../../src-shared/sensors/training.ts';
import type { Random } from '../../numerics/random.ts';
import { evenChoice, indexes } from '../../numerics/sequences.ts';
import type { SensorData } from '../sensor-data.ts';
import type { CandidateModel, Start } from './candidates/candidate-model.ts';
import { arxCandidate, narxCandidate } from './candidates/dynamic.ts';
import { formulaCandidate } from './candidates/formula.ts';
import { plsCandidate, ridgeCandidate } from './candidates/linear.ts';
import { svrCandidate } from './candidates/svr.ts';
import { crossValidate, type CrossValidation } from './cross-validation.ts';
import { HIGHEST_ORDER } from './find-orders.ts';
import { forwardFolds } from './folds.ts';
import { findLags, lagRoom, reachOf } from './linear/find-lags.ts';
import { modelAverageOf, selectModel } from './model-selection.ts';
import { detectOutliers } from './outlier-detection.ts';
import { leftOutAs } from './pair-labs.ts';
import { prepareSet, withLabs } from './prepare-set.ts';
import { hasPast, type TrainingSet } from './training-set.ts';
import { writeResult } from './write-result.ts';

type Method = Exclude<FittedMethod, 'blend'>;

const CANDIDATE_MODELS: Record<Method, (start: Start) => CandidateModel> = {
  formula: formulaCandidate,
  ridge: ridgeCandidate,
  pls: plsCandidate,
  arx: arxCandidate,
  svr: svrCandidate,
  narx: narxCandidate,
};

const MOST_VALIDATED = 50_000;
const FEWEST_DYNAMIC_ROWS = 50;
/** An SVR's time grows with the square of its rows, so only the selected model gets many. */
const [CANDIDATE_SVR_ROWS, SELECTED_SVR_ROWS] = [1500, 10_000];

const isDynamic = (method: string): boolean => method === 'arx' || method === 'narx';
const limited = (method: FittedMethod, labs: number[], most: number): number[] =>
  method === 'svr' || method === 'narx' ? evenChoice(labs, most) : labs;

function methodsFor({ set, recipe, labs }: Start, warnings: string[]): Method[] {
  const withPast = labs.filter((lab) => hasPast(set, lab, HIGHEST_ORDER)).length;
  const canBeDynamic = withPast >= Math.max(FEWEST_DYNAMIC_ROWS, 0.7 * labs.length);
  const lack = `A model of the target's own past needs "${set.target.name}" at every step of the inputs, and at least ${FEWEST_DYNAMIC_ROWS} such values`;
  if (isDynamic(recipe.method) && !canBeDynamic) throw new InputError(`${lack}. Choose another method.`);
  if (recipe.dynamic && !canBeDynamic) warnings.push(`${lack}, so none was tried.`);
  const dynamic = recipe.dynamic && canBeDynamic;
  if (recipe.method === 'svr' && dynamic) return ['narx'];
  if (recipe.method !== 'auto') return [recipe.method];
  return [
    ...(recipe.formula ? (['formula'] as const) : []),
    'ridge',
    'pls',
    'svr',
    ...(dynamic ? (['arx', 'narx'] as const) : []),
  ];
}

function withoutOutliers(set: TrainingSet): { set: TrainingSet; heldBack: LabValue[] } {
  const outliers = new Set(detectOutliers(set));
  const heldBack = [...outliers].map((lab) => ({ time: set.labs[lab].time, value: set.labs[lab].value }));
  const leftOut = [...set.leftOut, ...heldBack.map((lab) => leftOutAs(lab, 'outlier'))];
  return {
    set: {
      ...set,
      leftOut,
      ...withLabs(
        set.target,
        set.labs.filter((_, lab) => !outliers.has(lab)),
      ),
    },
    heldBack,
  };
}

export interface TrainingRun {
  random: Random;
  report(fraction: number, message: string): void;
}

/** There is a sensor for each of the report's candidates, in their order. */
export interface Training {
  report: TrainingReport;
  sensors: Sensor[];
}

/** Cross-validates the methods that the recipe allows, and gives each as a sensor that is trained on all the data. */
export function compareMethods(data: SensorData, recipe: Recipe, { random, report }: TrainingRun): Training {
  const warnings: string[] = [];
  let stage = { from: 0, to: 0.2, pulses: 0, message: 'Finding the delays' };
  // A search does not know how long it will take, so each stage creeps towards its end.
  const pulse = (): void =>
    report(stage.to - (stage.to - stage.from) / (1 + stage.pulses++ / 150), stage.message);
  const moveOn = (to: number, message: string): void =>
    void (stage = { from: stage.to, to, pulses: 0, message });

  const { set, heldBack } = withoutOutliers(prepareSet(data, recipe, warnings, pulse));
  const room = lagRoom(set);
  const lags = findLags(set, room);
  const start: Start = { set, recipe, random, ...lagRoom(set, reachOf(lags.terms, room)), lags };
  if (set.steps.length <= 3 * set.inputs.length) {
    warnings.push(
      `${formatCount(set.steps.length, 'lab value')} are few for ${formatCount(set.inputs.length, 'input')}, so the scores below are uncertain. Choose fewer inputs, or retrain when there are more values.`,
    );
  }
  const methods = methodsFor(start, warnings);
  const folds = forwardFolds(
    methods.some(isDynamic) ? start.labs.slice(-MOST_VALIDATED) : evenChoice(start.labs, MOST_VALIDATED),
  );
  const validation: CrossValidation = { set, folds };
  const evaluated = methods.map((method, done) => {
    moveOn(0.2 + (0.7 * (done + 1)) / methods.length, `Trying ${METHOD_NAMES[method]}`);
    const candidate = CANDIDATE_MODELS[method](start);
    return {
      method,
      candidate,
      model: crossValidate(validation, method, (labs) =>
        candidate.fits.map((fit) => fit(limited(method, labs, CANDIDATE_SVR_ROWS))),
      ),
    };
  });
  const singles = evaluated.map(({ model }) => model);
  const models = [...singles, ...modelAverageOf(validation, singles)];
  const { selected, reason } = selectModel(validation, models);

  moveOn(1, 'Training on all the data');
  const all = indexes(0, set.steps.length);
  const refitted = evaluated.flatMap(({ method, candidate: { fits, description } }) => {
    const labs = limited(
      method,
      all,
      selected.parts.includes(method) ? SELECTED_SVR_ROWS : CANDIDATE_SVR_ROWS,
    );
    return fits.map((fit) => ({ member: fit(labs), description }));
  });
  const tables = evaluated.findLast(({ candidate }) => candidate.tables)?.candidate.tables ?? [];
  return writeResult(
    validation,
    { recipe, models, refitted, selected },
    { reason, heldBack, tables, warnings },
  );
}
