// A database with what an engineer sets up: the loop list, an area, a retune, calculated and lab tags, and a server.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startUaServer } from '../../scripts/opcua/ua-server.ts';
import { HOUR, START, TWO_LOOPS_LIST, twoLoops } from '../support/loops-to-retune.ts';
import { storedAnswers } from './stored-answers.ts';

const LAB_RESULTS = `Sample point,Sampled,Reported,Component,Result,Unit,Status
REFLUX,2024-03-05T01:00:00Z,2024-03-05T02:30:00Z,Purity,98.1,%,Approved
REFLUX,2024-03-05T02:00:00Z,2024-03-05T03:30:00Z,Purity,12.0,%,Rejected
REFLUX,2024-03-05T03:00:00Z,2024-03-05T03:50:00Z,Purity,97.6,%,Approved
`;

async function addServer(app, folder) {
  const { endpoint, kill } = await startUaServer({ folder, origin: Date.now(), securities: ['none'] });
  const nodes = [{ node: 'ns=2;s=FIC101.PV', tag: 'Live flow' }];
  await app
    .call('servers.add', { connection: { endpoint, security: 'none' }, name: 'Plant', nodes })
    .finally(kill);
}

export async function configurePlant(app, folder) {
  const offer = (name, text) => {
    writeFileSync(join(folder, name), text);
    return { fileId: app.files.grant('read', join(folder, name)).id };
  };
  await app.call('imports.add', offer('flows.csv', twoLoops()));
  await app.call('imports.add', offer('lab.csv', LAB_RESULTS));
  await app.call('loopList.import', offer('list.csv', TWO_LOOPS_LIST));
  const [first, second] = await app.call('loopList.list', {});
  await app.call('loops.edit', { ids: [first.id, second.id], changes: { area: 'Column' } });
  await app.call('areas.edit', { area: 'Column', runsWhen: '{FIC101.PV} > 20', settlingSeconds: 600 });
  await app.call('calculatedTags.save', {
    name: 'Total',
    unit: 'm3/h',
    expression: '{FIC101.PV} + {FIC102.PV}',
  });
  const form = await app.call('controllerForm.get', {});
  await app.call('controllerForm.set', { ...form, time: 'minutes' });
  const settings = { gain: 0.9, integralSeconds: 60, derivativeSeconds: 0 };
  await app.call('retunes.record', { id: first.id, appliedAt: START + 3 * HOUR, settings, spanFactor: 2 });
  await app.call('retention.set', { days: 36_500 });
  await addServer(app, folder);
  await app.call('loops.review', {});
}

export async function configuredAnswers(app) {
  const loopList = await app.call('loopList.list', {});
  return {
    ...(await storedAnswers(app, ['calculatedTags', 'servers', 'events'])),
    loopList,
    retunes: await app.call('retunes.list', { id: loopList[0].id }),
    form: await app.call('controllerForm.get', {}),
    retention: (await app.call('storage.status', {})).retention,
  };
}
