import { execFile, type ExecFileOptions } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancelledError, InputError } from '../../../../../src-shared/api/errors.ts';
import type { Study } from '../../../../engines/reservoir/study.ts';
import { cannotStart } from './launch-here.ts';
import { LOG_FILE, type Launch } from './member-folder.ts';
import { overtime } from './outcomes.ts';

/** The same for every job: the command reaches it as arguments, which the shell does not interpret. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';
const SCRIPT_FILE = 'sightglass-job.sh';
const ENDED = /^(COMPLETED|FAILED|CANCELLED|TIMEOUT|NODE_FAIL|OUT_OF_MEMORY|BOOT_FAIL|DEADLINE|PREEMPTED)$/;
const POLL_MS = { least: 250, most: 10_000 };
const MOST_FAILED_POLLS = 5;

function slurm(program: string, args: string[], options: ExecFileOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(
      program,
      args,
      { ...options, encoding: 'utf8', timeout: 60_000, maxBuffer: 1e8 },
      (error, stdout, stderr) => {
        if (!error) resolve(stdout);
        else if (typeof error.code === 'string') reject(cannotStart(program, error));
        else
          reject(
            new InputError(
              `Slurm's ${program} failed: ${stderr.trim().split('\n').at(-1) || 'no answer'}. Check the cluster and run.partition, then run the study again.`,
            ),
          );
      },
    );
  });
}

/**
 * A user's defaults for squeue and scancel filter their jobs, so that one of ours would look ended or go on running.
 * SLURM_CLUSTERS may name several clusters, whose job numbers can clash.
 */
function askAbout(cluster: string | undefined, program: string, args: string[]): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SQUEUE_|SCANCEL_|SLURM_CLUSTERS$)/.test(name)),
  );
  return slurm(program, cluster ? [`--clusters=${cluster}`, ...args] : args, { env });
}

/** All members on a cluster share one look at the queue, which comes less often as the wait grows. */
class Queue {
  readonly #since = performance.now();
  readonly #cluster: string | undefined;
  readonly #signal: AbortSignal;
  #next: Promise<Map<string, string>> | undefined;

  constructor(cluster: string | undefined, signal: AbortSignal) {
    this.#cluster = cluster;
    this.#signal = signal;
  }

  /** From a look that starts after this call, and so knows of every job that has been submitted. */
  states(): Promise<Map<string, string>> {
    return (this.#next ??= this.#look(MOST_FAILED_POLLS));
  }

  async #look(tries: number): Promise<Map<string, string>> {
    const wait = Math.min(POLL_MS.least + (performance.now() - this.#since) / 20, POLL_MS.most);
    await sleep(wait, null, { signal: this.#signal }).catch(() => Promise.reject(new CancelledError()));
    if (tries === MOST_FAILED_POLLS) this.#next = undefined;
    try {
      const listing = await askAbout(this.#cluster, 'squeue', [
        '--me',
        '--all',
        '--noheader',
        '--states=all',
        '--format=%i %T',
      ]);
      return new Map(listing.split('\n').map((line) => line.trim().split(' ') as [string, string]));
    } catch (error) {
      if (tries === 1) throw error;
      return this.#look(tries - 1);
    }
  }
}

/** The timeout counts from when a job starts to run. Slurm's own limit ends a job that outlives us. */
export function launchOnSlurm({ partition, timeoutSeconds }: Study['run'], signal: AbortSignal): Launch {
  const queues = new Map<string | undefined, Queue>();
  const flags = [
    '--parsable',
    '--no-requeue',
    `--output=${LOG_FILE}`,
    `--time=${Math.ceil(timeoutSeconds / 60)}`,
  ];
  if (partition !== undefined) flags.push(`--partition=${partition}`);
  let submitted: Promise<unknown> = Promise.resolve();

  return async (command, cwd, env) => {
    writeFileSync(join(cwd, SCRIPT_FILE), SCRIPT);
    // One at a time, to spare the controller.
    const submitting = submitted.then(() => {
      if (signal.aborted) throw new CancelledError();
      return slurm('sbatch', [...flags, `--job-name=sightglass-${basename(cwd)}`, SCRIPT_FILE, ...command], {
        cwd,
        // One would make several jobs of a member, and the other holds sbatch until the job's end.
        env: { ...env, SBATCH_ARRAY_INX: undefined, SBATCH_WAIT: undefined },
      });
    });
    submitted = submitting;
    // sbatch names the cluster if it was given a choice of them, as by SBATCH_CLUSTERS.
    const [, id, cluster] = /^(\d+)(?:;(\S+))?$/m.exec(await submitting) ?? [];
    if (!id) throw new InputError("Slurm's sbatch gave no job number. Check the SBATCH_ variables.");
    const queue = queues.get(cluster) ?? new Queue(cluster, signal);
    queues.set(cluster, queue);
    let [deadline, hasEnded] = [Infinity, false];
    try {
      while (performance.now() < deadline) {
        // Slurm forgets a job soon after its end. Its results then show whether it succeeded.
        const state = (await queue.states()).get(id) ?? 'COMPLETED';
        hasEnded = ENDED.test(state);
        if (hasEnded) return state === 'COMPLETED' ? null : `Slurm job ${id} ended as ${state}.`;
        deadline =
          state === 'RUNNING' ? Math.min(deadline, performance.now() + 1000 * timeoutSeconds) : Infinity;
      }
      return overtime(timeoutSeconds);
    } finally {
      if (!hasEnded) await askAbout(cluster, 'scancel', [id]).catch(() => undefined);
    }
  };
}
