import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readLoopParts, seriesReader } from '../../../../src-main/app/features/loops/loop-signals.ts';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { readMigrations } from '../../../../src-main/historian/migrations.ts';
import { installation } from '../../../../src-main/installation.ts';
import { CancelledError } from '../../../../src-shared/api/errors.ts';
import { DEFAULT_FORM } from '../../../../src-shared/loops/controller-form.ts';
import { blankConfig } from '../../../../src-shared/loops/loop-config.ts';
import { openApp } from '../../../support/app.ts';
import {
  exportOf,
  HOUR,
  PROCESS,
  simulated,
  START,
  twoLoops,
  unmoved,
} from '../../../support/loops-to-retune.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const END = START + 4 * HOUR;
/** Nothing moves in it, so a retune gives the present settings and spends no time on a model. */
const QUIET = { range: { from: START, to: START + HOUR / 4 } };
const NEW = { gain: 0.9, integralSeconds: 60, derivativeSeconds: 0 };
const OLD = { gain: 0.1, integralSeconds: 120, derivativeSeconds: 0 };
const SPAN = { pvLow: 0, pvHigh: 200 };

async function openPlant(database?) {
  const opened = openApp(database);
  const { app } = opened;
  await opened.importText(twoLoops());
  const [id, stillId] = (await app.call('loopList.list', {})).map((loop) => loop.id);
  return {
    ...opened,
    id,
    stillId,
    get: () => app.call('loops.get', { id }),
    edit: (changes) => app.call('loops.edit', { ids: [id], changes }),
    retune: (query = {}, job = {}) => app.call('loops.retune', { loop: id, ...query }, job),
    record: (changes = {}) =>
      app.call('retunes.record', {
        id,
        appliedAt: END,
        settings: NEW,
        previous: OLD,
        spanFactor: 2,
        ...changes,
      }),
    applied: () => app.call('retunes.list', { id }),
  };
}

it('reads a long history in parts, the latest first, with no sample lost or read twice', () => {
  const times = Float64Array.from({ length: 400_000 }, (_, k) => 1000 * k);
  const tags = ['pv', 'op'].map((name) => ({
    name,
    unit: null,
    labels: null,
    times,
    values: times.map((time) => time / 1000),
  }));
  const config = blankConfig({
    name: 'A',
    type: 'unknown',
    tags: { pv: 'pv', op: 'op', sp: null, mode: null, position: null },
  });
  const parts = [
    ...readLoopParts((range) => seriesReader(tags, range), config, { from: 5000, to: 390_000_000 }),
  ];
  expect(parts.map(({ pv }) => [pv[0], pv.at(-1)])).toEqual([
    [217_201, 390_000],
    [44_401, 217_200],
    [5, 44_400],
  ]);
});

it("retunes from what the plant knows: the list, the form, conditions, repairs and an engineer's verdict", async () => {
  const { app, id, stillId, edit, retune, importText } = await openPlant();
  const progress = [];
  const first = await retune({ loop: 'fic101' }, { onProgress: ({ message }) => progress.push(message) });
  expect(first).toMatchObject({
    loop: 'FIC101',
    refusal: null,
    spanFactor: null,
    current: { source: 'data' },
  });
  expect(first.model.reduced.gain).toBeCloseTo(PROCESS.gain, 1);
  expect(progress[0]).toBe('Searching the history of FIC101');
  expect(await retune({ loop: stillId })).toMatchObject({ refusal: 'no-excitation', advice: [] });

  const stop = new AbortController();
  await expect(retune({}, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
    CancelledError,
  );

  await edit({ ...SPAN, gain: 0.2, integralSeconds: 120, derivativeSeconds: 30 });
  await app.call('controllerForm.set', { ...DEFAULT_FORM, algorithm: 'series' });
  expect(await retune(QUIET)).toMatchObject({
    spanFactor: 2,
    current: { source: 'list', settings: { gain: 0.125, integralSeconds: 150, derivativeSeconds: 24 } },
  });

  await app.call('loops.record', { id, status: 'repaired', repairedAt: START + 3.75 * HOUR });
  expect((await retune()).searched.from).toBe(START + 3.75 * HOUR);
  expect((await retune(QUIET)).searched).toEqual(QUIET.range);
  await expect(retune({ range: { from: 0, to: 1 } })).rejects.toThrow('FIC101 has no data in that range');

  await app.call('loops.record', { id, status: 'open' });
  const pump = (hour) => `${new Date(START + hour * HOUR).toISOString()},${hour < 2 ? 0 : 1}`;
  await importText(['time,Pump', ...[0, 1, 2, 3, 4].map(pump)].join('\n'), 'pump.csv');
  await edit({ runsWhen: '{Pump} > 0.5' });
  expect((await retune()).used[0].from).toBeGreaterThan(START + 2 * HOUR);

  await app.call('loops.record', { id, overrule: { cause: 'stiction', reason: 'Seen in the field.' } });
  expect(await retune()).toMatchObject({ refusal: 'faulty-valve', advice: [] });
});

it('searches the latest 90 days, unless a range is chosen, and scales a master by its slave', async () => {
  const { app, importText } = openApp();
  const master = (seed) =>
    exportOf({ TIC1: unmoved(seed), FIC2: unmoved(seed + 1) }, START + (seed - 1) * 2400 * HOUR);
  for (const seed of [1, 2])
    await importText(master(seed).replace('TIC1.OP [%]', 'TIC1.OP [m3/h]'), `${seed}.csv`);
  const [slave, { id }] = await app.call('loopList.list', {});
  await app.call('loops.edit', { ids: [id], changes: SPAN });
  await app.call('loops.edit', { ids: [slave.id], changes: { master: 'TIC1', pvLow: 0, pvHigh: 400 } });
  expect(await app.call('loops.retune', { loop: id })).toMatchObject({
    searched: { from: START + 2400 * HOUR },
    spanFactor: 0.5,
  });
  const all = await app.call('loops.retune', { loop: id, range: { from: 0, to: Date.UTC(2030, 0) } });
  expect(all.searched.from).toBe(START);
});

it('records applied settings once, in an upgraded database, and compares before and after', async () => {
  const database = join(scratchFolder(), 'plant.db');
  Historian.openForWriting(database, readMigrations(installation.migrations).slice(0, 13)).close();
  const { app, id, get, edit, retune, record, applied, importText } = await openPlant(database);
  expect(await app.call('controllerForm.get', {})).toEqual(DEFAULT_FORM);
  await edit({ ...SPAN, gain: -0.2, integralSeconds: 120 });
  await app.call('loops.record', { id, status: 'repaired', repairedAt: START + HOUR });
  await app.call('loops.record', { id, status: 'ordered' });
  const before = await get();

  await expect(record({ appliedAt: START })).rejects.toThrow('The retune must be later than the start');
  await expect(record({ settings: { ...NEW, gain: 0 } })).rejects.toThrow('The gain must be above zero.');
  await Promise.all([record({ appliedAt: END + 5000 }), record({ appliedAt: END + 5000 })]);
  await record({ appliedAt: END + 9000, previous: NEW });
  await record({ previous: NEW });
  expect(await applied()).toMatchObject([{ appliedAt: END, settings: NEW, previous: OLD }]);
  expect(await get()).toMatchObject({ status: 'repaired', repairedAt: END, gain: -1.8, integralSeconds: 60 });
  // The data before a retune still show the process. Those before the repair do not.
  expect(await retune()).toMatchObject({
    current: { settings: NEW },
    refusal: null,
    searched: { from: START + HOUR },
  });

  await importText(exportOf({ FIC101: simulated(3, { controller: NEW }) }, END), 'later.csv');
  await app.call('loops.review', {});
  expect((await app.call('loops.history', { id })).repair).toMatchObject({
    before: { finding: 'sluggish' },
    after: { from: END },
    outcome: 'worked',
  });

  await record({ appliedAt: END + HOUR, settings: { ...NEW, gain: 0.7 }, previous: NEW });
  await app.call('loops.assign', { id, name: 'Reflux', type: before.type, tags: before.tags });
  expect((await applied()).map(({ appliedAt }) => appliedAt)).toEqual([END + HOUR, END]);
  await expect(app.call('retunes.withdraw', { id, appliedAt: END })).rejects.toThrow('Only the latest');
  for (const appliedAt of [END + HOUR, END]) await app.call('retunes.withdraw', { id, appliedAt });
  expect(await applied()).toEqual([]);
  expect(await get()).toMatchObject({
    status: 'ordered',
    repairedAt: START + HOUR,
    gain: -0.2,
    integralSeconds: 120,
  });
});

it('calls a retune a retune, with its settings in the report, until a repair follows it', async () => {
  const { app, id, get, edit, record } = await openPlant();
  async function report() {
    const path = join(scratchFolder(), 'report.html');
    await app.call('reports.write', { fileId: app.files.grant('write', path).id, loops: ['FIC101'] });
    return readFileSync(path, 'utf8');
  }
  await edit(SPAN);
  await app.call('controllerForm.set', { ...DEFAULT_FORM, algorithm: 'series' });
  await app.call('loops.record', { id, overrule: { cause: 'tuning', reason: '' } });
  await record({ settings: { gain: 0.125, integralSeconds: 150, derivativeSeconds: 24 } });
  const html = await report();
  expect(html).toMatch(/Past retunes.*since the retune.*Status: retuned · Last retune.*Until the retune/s);
  expect(html).toContain('Applied: Kc 0.2 % per %, Ti 120 s, Td 30 s, in place of Kc 0.2 % per %, Ti 120 s.');
  expect(html).not.toMatch(/repair/i);
  expect(await get()).toMatchObject({
    status: 'repaired',
    lastWork: 'retune',
    verdict: { headline: expect.stringContaining('No data since the retune') },
  });

  await app.call('loops.record', { id, status: 'repaired' });
  expect(await report()).toMatch(/Past repairs.*Status: repaired · Last repair.*No data since the repair/s);
});

it('keeps settings that were applied without a span, and lists no Kc for them', async () => {
  const { get, edit, retune, record } = await openPlant();
  await record({ spanFactor: null });
  expect(await get()).toMatchObject({ gain: null, integralSeconds: 60 });
  expect((await retune(QUIET)).current.settings).toEqual(NEW);
  await edit(SPAN);
  expect((await retune(QUIET)).current.settings).toEqual(NEW);
  await edit({ gain: 3 });
  expect((await retune(QUIET)).current.settings.gain).toBe(1.5);
});

it("puts settings in the report, in the plant's form, or else the reason and the bump test", async () => {
  const { app, id, stillId, edit, retune } = await openPlant();
  await edit({ ...SPAN, gain: 0.2, integralSeconds: 120 });
  await app.call('controllerForm.set', { ...DEFAULT_FORM, proportional: 'band', time: 'minutes' });
  for (const each of [id, stillId])
    await app.call('loops.record', { id: each, overrule: { cause: 'tuning', reason: '' } });
  const path = join(scratchFolder(), 'report.html');
  await app.call('reports.write', { fileId: app.files.grant('write', path).id });
  const [list] = /<table aria-label="Retune">.*?<\/table>/s.exec(readFileSync(path, 'utf8'));

  const { gain, integralSeconds } = (await retune()).advice[0].tunings[6].settings;
  const [band, minutes] = [50 / gain, integralSeconds / 60].map((value) => Number(value.toPrecision(3)));
  expect(list).toContain('<b>Present:</b> PB 500 %, Ti 2 min');
  expect(list).toContain(`<b>Advised:</b> PB ${band} %, Ti ${minutes} min`);
  const { headline, bumpTest } = await retune({ loop: stillId });
  expect(list).toContain(headline);
  expect(list).toContain(`<b>Bump test:</b> ${bumpTest.instructions}`);
});
