import type { LearnedModels } from '../../src-main/engines/loops/learned/learned-models.ts';
import type { LinearModel } from '../../src-main/engines/loops/learned/linear-model.ts';
import type { Example } from './example.ts';
import { fitInterval, fitLogistic, type Row } from './regression.ts';

/** Real stems often creep where simulated ones jump, so these must not decide whether a valve is at fault. */
const ABOUT_THE_JUMP = ['jumpAdvantage', 'smoothAdvantage', 'jumpShare'];

const namesOf = ([[features]]: Row[]): string[] => Object.keys(features);

/** More of these can only speak for a faulty valve. */
const SIGNS_OF_A_FAULT = /advantage$|^harmonics$|^(bandShare|edgeBandShare|backlashShare)$/i;

/** Features that overlap can get weights that cancel in simulation, and would not in a plant. Those are dropped. */
function fitWithPhysicalSigns(rows: Row[], names: string[]): LinearModel {
  const model = fitLogistic(rows, names);
  const weightOf = (name: string): number => model.terms[name][2];
  const [worst] = names
    .filter((name) => SIGNS_OF_A_FAULT.test(name) && weightOf(name) < 0)
    .sort((a, b) => weightOf(a) - weightOf(b));
  return worst
    ? fitWithPhysicalSigns(
        rows,
        names.filter((name) => name !== worst),
      )
    : model;
}

export function fitModels(examples: Example[]): LearnedModels {
  const rowsOf = (toRow: (example: Example) => Row | undefined | false): Row[] =>
    examples.map(toRow).filter((row) => !!row);
  const faultyValve = rowsOf(({ valveFeatures, size }) => [valveFeatures, size ? 1 : 0]);
  const backlash = rowsOf(({ size, cause }) => size && [size.features, cause === 'deadband' ? 1 : 0]);
  const healthy = rowsOf(
    ({ loopFeatures, cause }) => loopFeatures && [loopFeatures, cause === 'none' ? 1 : 0],
  );
  const tuning = rowsOf(
    ({ loopFeatures, cause }) =>
      cause !== 'none' && loopFeatures && [loopFeatures, cause === 'tuning' ? 1 : 0],
  );
  const band = rowsOf(({ size }) => size && [size.features, size.logRatio]);
  const slipJump = rowsOf(({ size }) => size && [size.features, size.jumpShare]);
  return {
    faultyValve: fitWithPhysicalSigns(
      faultyValve,
      namesOf(faultyValve).filter((name) => !ABOUT_THE_JUMP.includes(name)),
    ),
    backlash: fitLogistic(backlash, namesOf(backlash)),
    healthy: fitLogistic(healthy, namesOf(healthy)),
    tuning: fitLogistic(tuning, namesOf(tuning)),
    band: fitInterval(band, namesOf(band)),
    slipJump: fitInterval(slipJump, namesOf(slipJump)),
  };
}
