import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Jobs } from '../../../src-main/app/runtime/jobs/jobs.ts';
import { Log } from '../../../src-main/app/runtime/log/log.ts';
import { InputError } from '../../../src-shared/api/errors.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** Jobs whose work ends when the test says so. */
function openJobs() {
  const work = [];
  const events = [];
  const call = (_, __, job) => new Promise((resolve, reject) => work.push({ resolve, reject, ...job }));
  const jobs = new Jobs(call, new Log(join(scratchFolder(), 'plant.db')), (event) => events.push(event));
  function start(runId, key = 'a') {
    jobs.start({ key, runId, method: 'sensors.train', input: runId, label: 'Training', screen: '/monitor' });
    return work.at(-1);
  }
  async function get(known?, key = 'a') {
    await setImmediate();
    return jobs.get({ key, known });
  }
  return { jobs, events, start, get };
}

it('keeps a run’s progress and result for whoever asks, and refuses a second run meanwhile', async () => {
  const { jobs, events, start, get } = openJobs();
  const work = start('1');
  const progress = { fraction: 0.4, message: 'Fold 2' };
  work.onProgress(progress);
  expect(events.at(-1)).toEqual({ type: 'progress', callId: '1', ...progress });
  expect(jobs.running()).toEqual([{ key: 'a', runId: '1', label: 'Training', screen: '/monitor', progress }]);
  expect(() => start('2')).toThrow('already running');
  work.resolve(42);
  expect(await get()).toMatchObject({ run: { state: 'done' }, result: { input: '1', output: 42 } });
  expect((await get('1')).result).toBe('known');
  expect(events.at(-1)).toEqual({ type: 'changed', topics: ['jobs'] });
  expect(jobs.running()).toEqual([]);
});

it('keeps the earlier result through a failure, a cancel and a cancel that comes late', async () => {
  const { jobs, start, get } = openJobs();
  const result = { output: 42 };
  start('1').resolve(42);
  await get();
  start('2').reject(new InputError('No data.'));
  expect(await get()).toMatchObject({ run: { state: 'failed', error: 'No data.' }, result });

  const third = start('3');
  jobs.cancel({ key: 'a', runId: '2' });
  expect(third.signal.aborted).toBe(false);
  jobs.cancel({ key: 'a', runId: '3' });
  expect(third.signal.aborted).toBe(true);
  third.resolve(3);
  expect(await get()).toMatchObject({ run: { state: 'cancelled' }, result });

  start('4').resolve(4);
  expect(await get()).toMatchObject({ result: { output: 4 } });
  jobs.cancel({ key: 'a', runId: '4' });
  expect(await get()).toMatchObject({ run: { state: 'cancelled' }, result });
});

it('forgets a job when told to, and the oldest results, but never one that runs', async () => {
  const { jobs, start, get } = openJobs();
  const slow = start('slow', 'slow');
  for (let key = 0; key < 30; key++) {
    start('1', String(key)).resolve(key);
    await get();
  }
  expect(await get(undefined, '0')).toBeNull();
  expect(await get(undefined, '25')).toMatchObject({ result: { output: 25 } });
  expect(jobs.running()).toHaveLength(1);
  jobs.forget('slow');
  expect([slow.signal.aborted, await get(undefined, 'slow')]).toEqual([true, null]);
});
