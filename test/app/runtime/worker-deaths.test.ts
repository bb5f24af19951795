import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { openApp, wideCsv } from '../../support/app.ts';
import { storedTags } from '../../support/historian.ts';
import { scratchFile } from '../../support/scratch.ts';
import { openStudy, studyFolder } from '../../support/studies.ts';

const STOPPED = {
  ok: false,
  failure: {
    kind: 'internal',
    message: expect.stringMatching(
      /^The work stopped unexpectedly\. Try it again\. Details are in the log: .*log$/,
    ),
  },
};

/** The threads that start from now on, as they start. */
function newThreads() {
  const threads = [];
  const note = (thread) => threads.push(thread);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  return threads;
}

/** A job that ends the threads at its first sign of progress. */
const dying = (threads) => {
  let isDone = false;
  return {
    onProgress() {
      if (!isDone) for (const thread of threads()) void thread.terminate();
      isDone = true;
    },
  };
};

const LONG_EXPORT = wideCsv(300_000, { B: (row) => row, C: (row) => -row });

it('rolls back the import whose writer dies, and stores the one that waited', async () => {
  const threads = newThreads();
  const { app, database, close, importText } = openApp();
  await importText('time (s),A\n0,1\n');
  const lost = app.log.outcome('import', () =>
    importText(
      LONG_EXPORT,
      'long.csv',
      dying(() => threads),
    ),
  );
  const waiting = importText('time (s),A\n1,2\n');
  expect(await lost).toEqual(STOPPED);
  await waiting;
  expect(await app.call('imports.list', {})).toHaveLength(2);
  expect((await app.call('log.tail', {})).lines.join()).toMatch(/FAULT import: .*exited with code/);
  await close();
  expect(storedTags(database)).toEqual({
    A: {
      unit: null,
      samples: [
        [0, 1],
        [1000, 2],
      ],
    },
  });
});

it('fails no more jobs than there were threads that computed, and runs those that waited', async () => {
  const threads = newThreads();
  const { app } = openApp();
  const inspect = (text, job = {}) =>
    app.log.outcome('inspect', () =>
      app.call('files.inspect', { fileId: app.files.grant('read', scratchFile(text)).id }, job),
    );
  const job = dying(() => threads);
  const long = Array.from({ length: availableParallelism() }, () => inspect(LONG_EXPORT, job));
  const waiting = inspect('time (s),A\n0,1\n');
  expect(await Promise.all(long)).toContainEqual(STOPPED);
  expect(await waiting).toMatchObject({ ok: true, value: { tags: [{ name: 'A' }] } });
});

it('checks the next model after the thread that checks them dies', async () => {
  const threads = newThreads();
  const { app } = openApp();
  const check = () => app.log.outcome('check', () => app.call('models.check', { text: 'name: Empty' }));
  const [lost, waiting] = [check(), check()];
  // Its modules take far longer to load than a turn of the event loop.
  while (threads.length === 0) await setImmediate();
  await threads[0].terminate();
  expect(await lost).toEqual(STOPPED);
  for (const outcome of [await waiting, await check()])
    expect(outcome).toMatchObject({ ok: true, value: { model: null } });
});

it('runs a study again after the thread that steered it dies', async () => {
  const { app, run } = await openStudy(studyFolder());
  const threads = newThreads();
  const job = dying(() => threads.slice(0, 1));
  expect(await app.log.outcome('match', () => run({}, job))).toEqual(STOPPED);
  expect((await run()).members).toHaveLength(8);
});
