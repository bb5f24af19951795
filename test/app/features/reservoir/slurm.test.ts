import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openApp } from '../../../support/app.ts';
import { asOtherCluster, canRunSlurm, jobStates, startSlurm } from '../../../support/slurm.ts';
import { openStudy, scriptedStudy, studyFolder } from '../../../support/studies.ts';

function setEnvironment(variables) {
  for (const [name, value] of Object.entries(variables)) {
    const before = process.env[name];
    vi.stubEnv(name, value);
    onTestFinished(() => void vi.stubEnv(name, before));
  }
}

const FILTERS = {
  SQUEUE_PARTITION: 'other',
  SQUEUE_NAMES: 'other',
  SQUEUE_ACCOUNT: 'other',
  SCANCEL_PARTITION: 'other',
  SCANCEL_NAME: 'other',
};

describe.skipIf(!canRunSlurm)('on a real Slurm', () => {
  beforeAll(startSlurm);

  it('gives a built-in simulator the result that the worker pool gives', async () => {
    const method = { type: 'es-mda', steps: 1, members: 3 };
    const observations = { file: 'h.csv', variables: [{ name: 'West.oilRate', sd: 0.2 }] };
    const session = openApp();
    const open = (on) =>
      openStudy(
        studyFolder(
          { method, observations, truth: undefined, run: { on } },
          { 'h.csv': 'day,West.oilRate\n50,9\n100,8\n' },
        ),
        session,
      );
    const [cluster, pool] = [await open('slurm'), await open('workers')];
    await expect(cluster.run({ allowed: undefined })).rejects.toThrow('not allowed');
    expect(await cluster.run()).toEqual(await pool.run());
    expect(jobStates()).toEqual(Array(6).fill('COMPLETED'));
  });

  it('passes arguments as they stand, and follows a job that fails, whatever the user’s defaults', async () => {
    setEnvironment({ ...FILTERS, SBATCH_WAIT: '1' });
    const odd = `a b; $HOME "c" 'd'`;
    const mischief = `if (member === 2 || process.argv[4] !== ${JSON.stringify(odd)}) process.exit(3);`;
    const { run } = await openStudy(scriptedStudy(mischief, { run: { on: 'slurm', retries: 0 } }, [odd]));
    expect((await run()).dropped).toMatchObject([
      { member: 2, reason: expect.stringContaining('ended as FAILED') },
    ]);
  });

  it('cancels its jobs on a timeout and on a cancel, on another cluster too', async () => {
    setEnvironment({ ...FILTERS, ...asOtherCluster('far') });
    const session = openApp();
    const hanging = (timeoutSeconds) =>
      openStudy(
        scriptedStudy('for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);', {
          run: { on: 'slurm', retries: 0, timeoutSeconds },
        }),
        session,
      );
    const untilCancelled = (count) =>
      vi.waitUntil(() => jobStates().filter((state) => state === 'CANCELLED').length === count, 20_000);
    await expect((await hanging(0.1)).run()).rejects.toThrow('longer than run.timeoutSeconds');
    await untilCancelled(4);

    const controller = new AbortController();
    const running = (await hanging(600)).run({}, { signal: controller.signal });
    await vi.waitUntil(
      () => jobStates().filter((state) => /RUNNING|PENDING/.test(state)).length === 4,
      20_000,
    );
    controller.abort();
    await expect(running).rejects.toThrow('Cancelled');
    await untilCancelled(8);
  });

  it("passes on Slurm's refusal", async () => {
    const { run } = await openStudy(studyFolder({ run: { on: 'slurm', partition: 'absent' } }));
    await expect(run()).rejects.toThrow(/sbatch failed.*partition/);
  });
});
