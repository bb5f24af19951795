import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openApp } from '../../../support/app.ts';
import { nodesFor, PATIENTLY, stepsOf, uaServer, untilLive } from '../../../support/opcua.ts';
import { hasAsyncua } from '../../../../scripts/opcua/ua-server.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { isThorough } from '../../../support/thorough.ts';

async function following(server, nodes) {
  const opened = openApp();
  const { app } = opened;
  const signIn = ({ endpoint, thumbprint }, chosen = []) =>
    app.call('servers.add', { connection: { endpoint, thumbprint }, name: 'Plant', nodes: chosen });
  await app.start();
  const added = await signIn(server, nodes);
  const source = async () => (await app.call('servers.list', {}))[0];
  const events = () => app.call('events.list', { of: { source: 'server', id: added.id } });
  return { ...opened, added, signIn, source, events };
}

const gapsIn = (steps) => steps.filter(([k], i) => i > 0 && k !== steps[i - 1][0] + 1);

describe.skipIf(!hasAsyncua)('against asyncua', () => {
  it('names bad nodes and wrong clocks, and finds the loop among the rest with its unit and range', async () => {
    const server = await uaServer();
    const bad = [...nodesFor('Nowhere', 'Unit', 'Faults.Array'), { node: 'PV', tag: 'Typo' }];
    const good = nodesFor(
      'FIC101.PV',
      'FIC101.OP',
      'FIC101.SP',
      'FIC101.MODE',
      'Faults.Future',
      'Faults.Ahead',
    );
    const { app, database, added, source, events } = await following(server, [...bad, ...good]);
    expect(added.warnings).toEqual([
      'Nowhere (ns=2;s=Nowhere): The server has no such node.',
      'Unit (ns=2;s=Unit): It is a folder or an object, and has no value.',
      'Faults.Array (ns=2;s=Faults.Array): Its value is not a single number or text.',
      expect.stringContaining('Typo (PV): This is no node id.'),
    ]);
    await untilLive(database, server, 'FIC101.PV');
    const { state, warnings } = await source();
    expect([state, warnings.length]).toEqual(['connected', 6]);
    expect(warnings).toContain(
      "Faults.Ahead (ns=2;s=Faults.Ahead): Its time stamps are 2 h ahead of the server's clock.",
    );
    expect(warnings).toContainEqual(expect.stringMatching(/^Faults.Future .* dated \d{4}-.*left out/));
    expect(await events()).toMatchObject([{ fault: 'bad-node', endedAt: null }]);
    expect(stepsOf(database, server, 'Faults.Future')).toEqual([]);
    expect(stepsOf(database, server, 'FIC101.PV')[0][0]).toBe(0);
    expect(stepsOf(database, server, 'Faults.Ahead')[0]).toEqual([72_000, 0]);
    await app.call('tags.delete', { tags: ['FIC101.SP'] });
    expect((await app.call('data.age', {})).latest).toBeLessThanOrEqual(Date.now());
    expect(await app.call('loops.list', {})).toMatchObject([
      { name: 'FIC101', pvUnit: 'm³/h', pvLow: 0, pvHigh: 120, tags: { mode: 'FIC101.MODE' } },
    ]);
  });

  it('makes one event of an outage, refuses a new certificate until it is accepted, and leaves a gap that no history fills', async () => {
    const first = await uaServer({ hasHistory: false });
    const { database, signIn, source, events } = await following(first, nodesFor('Kinds.Count'));
    await untilLive(database, first, 'Kinds.Count');
    await first.kill();
    const second = await uaServer({ ...first.options, folder: scratchFolder() });
    await expect.poll(async () => (await source()).problem, PATIENTLY).toContain('another certificate');
    const before = stepsOf(database, first, 'Kinds.Count');
    expect(await events()).toMatchObject([
      { fault: 'disconnected', endedAt: null, message: expect.stringContaining(second.thumbprint) },
    ]);

    await signIn(second);
    await untilLive(database, second, 'Kinds.Count');
    expect(await events()).toMatchObject([{ fault: 'disconnected', endedAt: expect.any(Number) }]);
    const after = stepsOf(database, first, 'Kinds.Count');
    expect(gapsIn(after)).toEqual([after[before.length]]);
    expect(await source()).toMatchObject({ state: 'connected', warnings: [] });
  });

  it("fills in what a restore took away, and does not run a backup's source on another computer", async () => {
    const server = await uaServer();
    const { app, database } = await following(server, nodesFor('Kinds.Count'));
    await untilLive(database, server, 'Kinds.Count');
    const backup = join(scratchFolder(), 'backup.db');
    await app.call('database.backUp', { fileId: app.files.grant('write', backup).id });
    await untilLive(database, server, 'Kinds.Count');
    await untilLive(database, server, 'Kinds.Count');
    await app.call('database.restore', { fileId: app.files.grant('read', backup).id });
    await untilLive(database, server, 'Kinds.Count');
    expect(gapsIn(stepsOf(database, server, 'Kinds.Count'))).toEqual([]);

    const other = openApp().app;
    await other.start();
    await other.call('database.restore', { fileId: other.files.grant('read', backup).id });
    await expect.poll(async () => (await other.call('servers.list', {}))[0].state, PATIENTLY).toBe('on-hold');
  });

  it.runIf(isThorough)('notices a server that hangs, and loses nothing', async () => {
    const server = await uaServer();
    const { database, source, events } = await following(server, nodesFor('Kinds.Count'));
    await untilLive(database, server, 'Kinds.Count');
    server.signal('SIGSTOP');
    await expect.poll(async () => (await source()).problem, PATIENTLY).toContain('has stopped answering');
    server.signal('SIGCONT');
    await untilLive(database, server, 'Kinds.Count');
    await expect.poll(async () => (await source()).state, PATIENTLY).toBe('connected');
    expect(gapsIn(stepsOf(database, server, 'Kinds.Count'))).toEqual([]);
    expect(await events()).toHaveLength(1);
  });
});
