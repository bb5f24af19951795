import { globSync, statSync, truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openApp } from '../../../support/app.ts';
import { FLOOD, openStudy, studyFolder } from '../../../support/studies.ts';

it('carries on after an interruption and a restart, to the same result', async () => {
  const folder = studyFolder();
  const before = openApp();
  const first = await openStudy(folder, before);
  const whole = await first.run();
  const controller = new AbortController();
  const onProgress = ({ message }) => message.startsWith('Update 2') && controller.abort();
  await expect(first.run({ afresh: true }, { signal: controller.signal, onProgress })).rejects.toThrow(
    'Cancelled',
  );
  await expect(first.table('members')).rejects.toThrow('no result yet');
  await before.close();

  const after = openApp(before.database);
  const second = await openStudy(folder, after);
  expect(second.opened).toMatchObject({
    resumesFrom: expect.stringContaining('Update 2 of 3'),
    result: null,
  });
  const messages = [];
  expect(await second.run({}, { onProgress: ({ message }) => messages.push(message) })).toEqual(whole);
  expect(messages[0]).toContain('Update 2');
  expect((await openStudy(folder, after)).opened.result).toEqual(whole);
  expect(
    await after.app.call('studies.map', { studyId: second.opened.studyId, update: 3, axis: 'j', index: 1 }),
  ).toMatchObject({ columns: 7, rows: 2 });

  truncateSync(globSync(`${before.database}.studies/*/match.state`)[0], 500);
  expect(await second.run()).toEqual(whole);
  expect((await second.run({ seed: 2 })).r2).not.toEqual(whole.r2);

  const history = { 'history.csv': await second.table('observations') };
  const observations = { file: 'history.csv', variables: FLOOD.observations.variables };
  const fromFile = await openStudy(studyFolder({ truth: undefined, observations }, history), after);
  expect((await fromFile.run()).r2).toEqual(whole.r2);
});

it('stops a built-in simulator that runs out of time, and opens the examples', async () => {
  const { app, run } = await openStudy(studyFolder({ run: { timeoutSeconds: 1e-9 } }));
  await expect(run()).rejects.toThrow('longer than run.timeoutSeconds');
  const examples = await app.call('studies.examples', {});
  expect(examples.map(({ example }) => example)).toEqual(['reservoir-2d', 'sagd']);
  for (const { example, name, description } of examples) {
    const opened = await app.call('studies.open', { example });
    expect(opened).toMatchObject({
      name,
      consent: null,
      text: expect.stringContaining(`# ${description}\n`),
    });
  }
});

it('lists and removes saved runs, but not one that is running, and nothing else', async () => {
  const session = openApp();
  const { app } = session;
  const folder = studyFolder({ name: 'Flood' });
  const { run } = await openStudy(folder, session);
  await expect(run({ keep: [{ variable: 'West.oilRate', day: 51 }] })).rejects.toThrow('on day 51');
  expect(await app.call('studies.saved', {})).toEqual([]);
  await run();
  const [{ key, ...saved }] = await app.call('studies.saved', {});
  const { size } = statSync(`${session.database}.studies/${key}/match.state`);
  expect(saved).toMatchObject({ name: 'Flood', bytes: size });

  const running = run();
  await expect(app.call('studies.remove', { key })).rejects.toThrow('running');
  await running;
  await expect(app.call('studies.remove', { key: '..' })).rejects.toThrow('no such saved run');
  await app.call('studies.remove', { key });
  expect((await openStudy(folder, session)).opened.result).toBeNull();
});
