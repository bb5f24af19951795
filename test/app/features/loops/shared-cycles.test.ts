import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeGroup } from '../../../../src-shared/display/cycle-group.ts';
import { dayLabel, describeOnset } from '../../../../src-shared/display/history.ts';
import { upsetPlant } from '../../../engines/plant/upset-plant.ts';
import { openApp, wideCsv } from '../../../support/app.ts';
import { scratchFile } from '../../../support/scratch.ts';

const columns = upsetPlant(1, 60).flatMap(({ name, record }) =>
  ['sp', 'pv', 'op'].map((role) => [`${name}.${role}`, (row) => record[role][row].toFixed(3)]),
);
const plantCsv = wideCsv(4000, Object.fromEntries(columns));

it('finds the source in a file, and tells its victims', async () => {
  const { app } = openApp();
  const fileIds = [app.files.grant('read', scratchFile(plantCsv)).id];
  const { loops, groups } = await app.call('files.diagnose', { fileIds });
  expect(groups.map(({ members }) => [members[0].name, members.length])).toEqual([['FIC9', 5]]);
  expect(loops.find(({ loop }) => loop === 'TIC2').verdict.headline).toContain('FIC9');
});

it('stores the groups at a review, and forgets a loop that is removed', async () => {
  const { app, importText } = openApp();
  await importText(plantCsv);
  await app.call('loops.review', {});
  const [{ members }] = await app.call('groups.list', {});
  expect([members[0].name, members.length]).toEqual(['FIC9', 5]);
  expect((await app.call('loops.get', { id: members[1].id })).sharedCycle).toMatchObject({
    source: { name: 'FIC9' },
    isSource: false,
  });

  await app.call('loops.remove', { id: members[0].id });
  await app.call('loops.review', {});
  expect(JSON.stringify(await app.call('groups.list', {}))).not.toContain('FIC9');
  expect(await app.call('groups.spectra', {})).toHaveLength(4);
});

async function reviewedPlant() {
  const { app, importText } = openApp();
  await importText(plantCsv);
  await app.call('loops.review', {});
  const [{ members }] = await app.call('groups.list', {});
  const { id } = members[0];
  async function record(change) {
    await app.call('loops.record', { id, ...change });
    await app.call('loops.review', {});
  }
  async function report() {
    const path = scratchFile('');
    await app.call('reports.write', { fileId: app.files.grant('write', path).id });
    return readFileSync(path, 'utf8');
  }
  return { app, id, record, report };
}

it('waits for new data once the source is repaired', async () => {
  const { app, record, report } = await reviewedPlant();
  const working = async () =>
    (await app.call('loops.list', {})).flatMap(({ name, needsWork }) => (needsWork ? name : []));
  const [before, { lastId }] = [await working(), await app.call('events.count', {})];
  await record({ status: 'repaired' });

  const [{ members }] = await app.call('groups.list', {});
  expect([members[0], members.length]).toMatchObject([{ name: 'FIC9', isRepaired: true }, 5]);
  expect(await working()).toEqual(before.filter((name) => name !== 'FIC9'));
  expect(await app.call('events.count', {})).toMatchObject({ lastId });
  expect((await app.call('loops.get', { id: members[1].id })).verdict.advice).toContain('new data');
  expect(await report()).toMatch(/FIC9<\/b>, [\d:]+\. There are too few data since the repair/);
});

it('calls a retune of the source a retune, everywhere', async () => {
  const { app, id, report } = await reviewedPlant();
  const { dataRange } = await app.call('loops.get', { id });
  const settings = { gain: 1, integralSeconds: 60, derivativeSeconds: 0 };
  await app.call('retunes.record', { id, appliedAt: dataRange.to + 1, settings });
  await app.call('loops.review', {});
  const [group] = await app.call('groups.list', {});
  expect(describeGroup(group).advice).toContain('FIC9, has been retuned.');
  const words = [
    ...group.members.flatMap(({ reasons }) => reasons),
    ...(await app.call('loops.list', {})).flatMap(({ verdict }) => [verdict.advice, ...verdict.reasons]),
  ];
  expect(words.filter((text) => /(its|the) repair|repaired/.test(text))).toEqual([]);
  expect(await report()).toContain('Past retunes');
});

it('gives one answer everywhere once the source is overruled as healthy', async () => {
  const { app, id, record, report } = await reviewedPlant();
  const groups = await app.call('groups.list', {});
  await record({ overrule: { cause: 'none', reason: '' } });

  const [group] = await app.call('groups.list', {});
  expect(group.members.at(-1)).toMatchObject({ name: 'FIC9', finding: 'healthy' });
  for (const member of group.members) {
    const { verdict } = await app.call('loops.get', { id: member.id });
    expect(JSON.stringify(verdict)).not.toContain('FIC9');
  }
  expect(await report()).not.toMatch(/FIC9, which|from FIC9/);
  const [loop, history] = [await app.call('loops.get', { id }), await app.call('loops.history', { id })];
  expect(loop.engineVerdict.cause).toBe('stiction');
  expect(history.days.map((day) => dayLabel(day, loop))).toEqual(['Healthy (overrule)']);
  expect(describeOnset(history, loop)).toBeNull();

  await record({ overrule: null });
  expect(await app.call('groups.list', {})).toEqual(groups);
});
