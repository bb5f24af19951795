// Run in a process of its own, so that its memory can be measured. Takes the number of layers of 10,000 cells, and
// prints the seconds that an update of 100 members takes, with 50 observations that are localised by distance.
import { RandomStream } from '../../src-main/engines/numerics/random-stream.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { assimilate } from '../../src-main/engines/reservoir/matching/assimilate.ts';
import { meanAndSpread, priorMembers } from '../../src-main/engines/reservoir/matching/ensemble.ts';
import type { MatchState } from '../../src-main/engines/reservoir/matching/match-state.ts';
import type { Study } from '../../src-main/engines/reservoir/study.ts';

const variables = indexes(0, 50).map((well) => ({
  name: `well ${well}`,
  unit: null,
  sd: 1,
  relative: 0,
  at: { i: 2 * well + 1, j: 50 },
}));
const study: Study = {
  ...{
    name: '',
    cores: [],
    truth: null,
    wells: [],
    variables,
    matchDays: [1],
    reportDays: [1],
    observed: null,
    hasNoisyTruth: false,
  },
  grid: { cells: [100, 100, Number(process.argv[2])], size: [1, 1, 1], porosity: 0.2 },
  prior: { median: 100, variance: 1, range: [20, 20, 2], angle: 0 },
  simulator: { type: 'external', command: [], deck: '', files: [] },
  method: {
    type: 'enkf',
    members: 100,
    passes: 1,
    steps: 1,
    parameterNoise: 0,
    regions: [],
    distance: [60, 60, 60],
  },
  run: { on: 'workers', retries: 0, timeoutSeconds: 1 },
};
const members = priorMembers(study, undefined, 1, () => undefined);
const state: MatchState = {
  seed: 1,
  stage: 'predict',
  members,
  dropped: [],
  truth: null,
  observed: new Float64Array(50),
  maps: [meanAndSpread(members)],
};
const stream = new RandomStream(2);
const predictions = members.map(() => Float64Array.from(variables, () => stream.normal()));
const started = performance.now();
assimilate(study, state, predictions);
console.log((performance.now() - started) / 1000);
