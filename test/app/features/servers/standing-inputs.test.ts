import { expect, it } from 'vitest';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { flow, openDeployed, plantCsv, timeOf } from '../../../support/sensors.ts';

it('holds an input of which a connected server sends no change, and no longer than it was heard', async () => {
  const { app, database, importText, sensor } = await openDeployed();
  const historian = Historian.openForWriting(database);
  const { servers } = historian;
  const id = servers.save({
    name: 'Plant',
    endpoint: 'opc.tcp://plant',
    security: 'none',
    user: null,
    samplingMs: 1000,
  });
  const node = { node: 'ns=2;s=Heat', tag: 'Heat', namespace: null, problem: null };
  servers.saveNode(id, { ...node, completeTo: timeOf(599), watchedFrom: timeOf(500) });
  servers.setHeard(id, timeOf(610));
  historian.close();

  await app.call('tags.rename', { tag: 'Heat', name: 'Steam' });
  await importText(plantCsv(600, 610, { Flow: flow }));
  expect((await sensor()).latest).toMatchObject({ time: timeOf(609), value: expect.any(Number) });
  expect((await app.call('tags.list', {})).find(({ name }) => name === 'Steam').to).toBe(timeOf(599));
  await importText(plantCsv(610, 630, { Flow: flow }));
  expect((await sensor()).latest).toMatchObject({ state: 'stale', input: 'Steam', value: null });
});
