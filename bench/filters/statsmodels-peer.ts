import { execFileSync } from 'node:child_process';
import type { Python } from '../find-python.ts';
import type { LinearSystem } from './linear-system.ts';

/** Reads the job, and leaves statsmodels' `model` set up for it. */
export const SET_UP = `
import json, sys, time, numpy
from statsmodels.tsa.statespace.mlemodel import MLEModel
job = json.load(sys.stdin)
system, size = job["system"], len(job["system"]["A"])
measured = numpy.array(job["measured"], dtype=float).reshape(-1, len(system["H"]))
def set_up(model):
    for name, key in dict(transition="A", design="H", state_cov="Q", obs_cov="R").items():
        model[name] = numpy.array(system[key], dtype=float)
    model["selection"] = numpy.eye(size)
    model.ssm.initialize_known(numpy.array(system["initial"], dtype=float), numpy.diag(system["variances"]).astype(float))
    return model
`;

/** With its default settings, under which its smoother also gives the disturbances, which ours does not. */
const SMOOTH = `${SET_UP}
model = set_up(MLEModel(measured, k_states=size)).ssm
def timed(work):
    best = float("inf")
    for _ in range(job["rounds"]):
        started = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - started)
    return best, result
filter_seconds, _ = timed(model.filter)
smooth_seconds, result = timed(model.smooth)
print(json.dumps(dict(filterSeconds=filter_seconds, smoothSeconds=smooth_seconds, logLikelihood=result.llf_obs.sum(),
    filtered=result.filtered_state.T.ravel().tolist(), smoothed=result.smoothed_state.T.ravel().tolist(),
    smoothedVariances=numpy.diagonal(result.smoothed_state_cov).ravel().tolist())))
`;

export function runPython<Result>({ python }: Python, script: string, job: object): Result {
  return JSON.parse(
    execFileSync(python, ['-c', script], {
      input: JSON.stringify(job),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    }),
  );
}

export interface PeerSmoothing {
  /** The best of the rounds. */
  filterSeconds: number;
  smoothSeconds: number;
  logLikelihood: number;
  filtered: number[];
  smoothed: number[];
  smoothedVariances: number[];
}

export function smoothWithStatsmodels(
  python: Python,
  system: LinearSystem,
  measured: Float64Array,
  rounds = 1,
): PeerSmoothing {
  return runPython(python, SMOOTH, { system, measured: [...measured], rounds });
}
