// The closed loop of Bodizs, Srinivasan and Bonvin: a P controller feeds a penicillin batch, and sees only an
// estimate of the substrate. Run it with: node examples/penicillin-control.ts
import { readFileSync } from 'node:fs';
import { Estimation } from '../src-main/engines/filters/estimation.ts';
import { compileModel } from '../src-main/engines/models/compile-model.ts';
import { readModel } from '../src-main/engines/models/file/read-model.ts';
import type { DataRecord } from '../src-main/engines/models/model.ts';
import { RandomStream } from '../src-main/engines/numerics/random-stream.ts';
import { indexes } from '../src-main/engines/numerics/sequences.ts';
import { clamp, mean } from '../src-main/engines/numerics/statistics.ts';
import { preferentialCosts } from '../src-main/engines/tuning/preferential/calibration-errors.ts';
import { preferentialProblem } from '../src-main/engines/tuning/preferential/problem.ts';
import { tunePreferential } from '../src-main/engines/tuning/preferential/tune-preferential.ts';
import { filterSettings } from '../src-shared/estimators/settings.ts';

const fileText = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8');
const [MODEL, PLANT] = [fileText('models/penicillin.yaml'), fileText('penicillin-plant.yaml')];
const plant = compileModel(readModel(PLANT));

/** Four hours, of which the first is left to the filter to settle in. */
const [ROWS, FIRST_SCORED] = [401, 100];
const [SUBSTRATE, VOLUME] = [1, 2];
/** In g/L: where the plant grows fastest, at the root of Km Ki. */
const SETPOINT = 5.138;
/** In L/h for each g/L. */
const GAIN = 2;
const METER_NOISE = Math.sqrt(plant.measurementNoise.covariance[0]);

const times = new Float64Array(ROWS).map((_, row) => row * plant.stepMs);
/** The controller's bias, in L/h: the feed that holds the plant near the setpoint. */
const plannedFeed = times.map((time) => 0.189 * Math.exp((0.361 * time) / 3.6e6));

export interface LoopOutcome {
  /** In g/L, as are the next two: the root mean square of the true substrate less its setpoint. */
  trackingError: number;
  estimationError: number;
  /** At the end. Starving the plant raises this concentration, but lowers the mass, in g. */
  product: number;
  productMass: number;
}

async function tunedFor(states: string[], runs: number): Promise<string> {
  const record: DataRecord = { times, inputs: plannedFeed, measured: times.map(() => NaN) };
  const job = { text: MODEL, records: [record], seed: 1, report: (): void => undefined };
  const prefer = states.map((expression) => ({ expression }));
  const problem = preferentialProblem(
    job,
    { method: 'preferential', prefer, plant: { text: PLANT, runs } },
    [],
  );
  for (const { truths } of problem.runs) for (const truth of truths) truth.fill(NaN, 0, FIRST_SCORED);
  return (
    await tunePreferential(job, problem, (points) => Promise.resolve(preferentialCosts(problem, points)))
  ).text;
}

/** The average over some batches, whose noise is the same for every filter. */
function closeLoop(text: string, batches: number): LoopOutcome {
  const model = compileModel(readModel(text));
  const [tracking, estimation] = [0, 0].map(() => new Float64Array(batches * (ROWS - FIRST_SCORED)));
  let scored = 0;
  const products = indexes(0, batches).map((batch) => {
    const [filter, stream] = [new Estimation(model, filterSettings.parse({})), new RandomStream(batch)];
    const [state, feed, product] = [plant.initial.slice(), new Float64Array(1), new Float64Array(1)];
    times.forEach((time, row) => {
      if (row > 0) plant.advance(state.slice(), feed, 1, state);
      // The feed is set from the last estimate, because the filter takes it together with the measurement.
      feed[0] = clamp(plannedFeed[row] + (row > 0 ? GAIN * (SETPOINT - filter.mean[SUBSTRATE]) : 0), 0, 1);
      plant.measure(state, feed, product);
      filter.step(
        time,
        feed,
        product.map((value) => value + METER_NOISE * stream.normal()),
      );
      if (row < FIRST_SCORED) return;
      tracking[scored] = (state[SUBSTRATE] - SETPOINT) ** 2;
      estimation[scored++] = (state[SUBSTRATE] - filter.mean[SUBSTRATE]) ** 2;
    });
    return { concentration: product[0], mass: product[0] * state[VOLUME] };
  });
  return {
    trackingError: Math.sqrt(mean(tracking)),
    estimationError: Math.sqrt(mean(estimation)),
    product: mean(Float64Array.from(products, ({ concentration }) => concentration)),
    productMass: mean(Float64Array.from(products, ({ mass }) => mass)),
  };
}

export async function compareLoops(
  calibrationRuns: number,
  batches: number,
): Promise<Record<'untuned' | 'standard' | 'preferential', LoopOutcome>> {
  return {
    untuned: closeLoop(MODEL, batches),
    standard: closeLoop(await tunedFor(['cX', 'cS', 'V'], calibrationRuns), batches),
    preferential: closeLoop(await tunedFor(['cS'], calibrationRuns), batches),
  };
}

if (import.meta.main) console.table(await compareLoops(5, 100));
