import { expect, it } from 'vitest';
import { expireSamples } from '../../../../src-main/app/features/maintenance/retention/retention.write.ts';
import { planExpiry } from '../../../../src-main/app/features/maintenance/retention/plan-expiry.compute.ts';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { ImportWriter } from '../../../../src-main/historian/imports/import-writer.ts';
import { undoImport } from '../../../../src-main/historian/imports/undo-import.ts';
import { writeOwnSamples } from '../../../../src-main/historian/imports/own-samples.ts';
import { openApp } from '../../../support/app.ts';
import { METERED_TANK, openTank, BINDINGS, feed, meter } from '../../../support/estimators.ts';
import { scratchHistorian, storedSamples } from '../../../support/historian.ts';
import { openDeployed, plantCsv, timeOf } from '../../../support/sensors.ts';
import { openWatching } from '../../../support/watching.ts';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const day = (days) => timeOf(0) + days * DAY;
const every = (stepMs, from, to) => Array.from({ length: (to - from) / stepMs }, (_, i) => from + i * stepMs);
const csv = (times, columns) =>
  `time,${Object.keys(columns)}\n${times.map((time) => `${new Date(time).toISOString()},${Object.values(columns).map((valueAt) => valueAt((time - day(0)) / MINUTE))}\n`).join('')}`;

function openStore() {
  const historian = scratchHistorian();
  const context = {
    report() {},
    read: (work) => historian.read(work),
    write: (work) => historian.write(work),
  };
  const add = (name, times, value = 1, unit = null) =>
    historian.write(({ imports }) => {
      const id = imports.begin('export.csv', 0);
      const writer = new ImportWriter(historian, id);
      const samples = { times: Float64Array.from(times), values: new Float64Array(times.length).fill(value) };
      writer.write({ name, unit, labels: null, ...samples });
      imports.finish(id, { content: String(id), reading: '' }, writer.totals());
      return id;
    });
  const plan = (now) => planExpiry({ days: 7, now }, context);
  /** Returns how many transactions it took. */
  function expire(now, { expiries } = plan(now)) {
    let writes = 0;
    for (; expiries.length > 0; writes++) expiries = expireSamples({ days: 7, expiries }, context);
    return writes;
  }
  historian.retention.setDays(7);
  const undo = (id) => historian.write(() => undoImport(historian, id, () => undefined));
  return { historian, add, plan, expire, undo, first: (name) => historian.tags.summary(name).from };
}

it.each([
  ['a stray stamp far ahead', [day(9000)], day(20), day(12)],
  ['a clock far ahead', [], day(9000), day(12)],
  ['both', [day(8000)], day(9000), day(13)],
  ['live data stamped by that clock', every(MINUTE, day(9000), day(9001)), day(9001), day(14)],
  ['a clock far behind', [], day(-9000), day(0)],
])('is not misled by %s', (_, more, now, first) => {
  const store = openStore();
  store.add('A', [...every(MINUTE, day(0), day(20)), ...more]);
  store.expire(now);
  expect(store.first('A')).toBe(first);
});

it('keeps lab values, elapsed time, and the value that held at the horizon', () => {
  const { historian, add, plan, expire, first } = openStore();
  const minutes = every(MINUTE, day(0), day(20));
  for (const name of ['Typed', 'Lims', 'Feed']) add(name, minutes);
  add('Slow', every(4 * HOUR, day(0), day(20)));
  add('Elapsed', every(MINUTE, 0, 20 * DAY));
  add('Held', [day(1), day(2), day(3), ...every(MINUTE, day(12.5), day(20))]);
  const [times, values] = [Float64Array.of(day(1)), Float64Array.of(5)];
  historian.write(({ tags, labTags }) => {
    writeOwnSamples(historian, 'typed', tags.get('Typed'), { times, values });
    labTags.save(tags.get('Lims').id, { name: 'Lims', variant: {}, copiedAfter: null });
  });
  expect(plan(day(20)).labTags).toEqual(['Lims', 'Slow', 'Typed']);
  expire(day(20));
  expect(['Typed', 'Lims', 'Slow', 'Elapsed', 'Held', 'Feed'].map(first)).toEqual([
    day(0),
    day(0),
    day(0),
    0,
    day(3),
    day(12),
  ]);
  expect(plan(day(20)).expiries).toEqual([]);
});

it('lets an undo bring back only what has not expired, and leave no empty tag', () => {
  const { historian, add, expire, undo } = openStore();
  const gone = add('A', every(MINUTE, day(0), day(5)), 1, 'kg');
  const under = add('A', every(MINUTE, day(5), day(15)), 2);
  const over = add('A', every(MINUTE, day(10), day(20)), 3);
  expire(day(20));
  expect([gone, under, over].map((id) => historian.imports.get(id).samples)).toEqual([0, 3 * 1440, 8 * 1440]);
  expect(undo(over).samples).toBe(8 * 1440);
  expect(storedSamples(historian, 'A')).toEqual(every(MINUTE, day(12), day(15)).map((time) => [time, 2]));
  expect(historian.tags.get('A').unit).toBe('kg');
  historian.verify(() => undefined);
  expect(undo(under).tags).toEqual(['A']);
  expect(undo(gone)).toMatchObject({ samples: 0, tags: [] });
});

it('drops a plan that an undo, an import of old data or the user has overtaken', () => {
  const { historian, add, plan, expire, undo, first } = openStore();
  for (const name of ['A', 'B']) add(name, every(MINUTE, day(1), day(13)));
  const [latest] = ['A', 'B'].map((name) => add(name, every(MINUTE, day(13), day(20))));
  const planned = plan(day(20));
  historian.retention.setDays(null);
  expire(day(20), planned);
  historian.retention.setDays(7);
  undo(latest);
  add('B', [day(0)]);
  expire(day(20), planned);
  expect([first('A'), first('B')]).toEqual([day(1), day(0)]);
});

it('works in short transactions, and the file stops growing', () => {
  const { historian, add, expire, first } = openStore();
  add('A', every(2000, day(0), day(22)));
  expect(expire(day(22))).toBeGreaterThan(1);
  expect(first('A')).toBe(day(14));
  const { bytes } = historian.sizes.present();
  for (let days = 22; days < 50; days++) {
    add('A', every(2000, day(days), day(days + 1)));
    expire(day(days + 1));
  }
  expect(historian.sizes.present().bytes).toBe(bytes);
});

it("keeps a loop's days and verdict through later reviews, and reads no watched file again", async () => {
  const { app, database, write, check, state } = await openWatching();
  const wave = (phase) => (minute) => (50 + 2 * Math.sin(minute / 25 + phase)).toFixed(3);
  const loop = (from, to) =>
    csv(every(10 * MINUTE, day(from), day(to)), {
      'TIC1.SP': () => 50,
      'TIC1.PV': wave(0),
      'TIC1.OP': wave(1.5),
    });
  write('old.csv', loop(0, 2));
  write('new.csv', loop(2, 11));
  await check();
  await app.call('calculatedTags.save', { name: 'Twice', expression: '2 * {TIC1.PV}', unit: null });
  await app.runScheduled();
  expect(await app.call('retention.plan', { days: 7 })).toEqual({
    samples: 4 * 3 * 144,
    tags: 4,
    before: day(3),
    labTags: [],
  });
  await app.call('retention.set', { days: 7 });
  await app.runScheduled();
  const days = () =>
    Historian.readOnce(database, ({ days: store }) => store.list(1).map(({ figures }) => figures));
  const before = days();
  expect(before).toHaveLength(11);
  expect(await app.call('loops.review', {})).toEqual({ reviewed: 0 });
  const [{ verdict }] = await app.call('loops.list', {});
  expect((await app.call('loops.diagnose', { id: 1 })).verdict.headline).toBe(verdict.headline);

  write('next.csv', loop(11, 12));
  await check();
  await app.call('loops.review', {});
  expect(days()).toHaveLength(12);
  expect(days().slice(0, 10)).toEqual(before.slice(0, 10));
  expect((await app.call('tags.list', {})).map(({ from, count }) => [from, count])).toEqual(
    Array(4).fill([day(3), 9 * 144]),
  );
  expect((await state()).files.map((file) => file.state)).toEqual(['imported', 'imported', 'imported']);

  // The PV stops for good, and its OP goes on until none of it lies beside the PV.
  const findings = async () => [
    (await app.call('loops.list', {}))[0].verdict.finding,
    (await app.call('loops.diagnose', { id: 1 })).verdict.finding,
  ];
  const found = await findings();
  expect(found).not.toContain('unknown');
  for (const [from, to] of [
    [12, 22],
    [22, 23],
  ]) {
    write(`${from}.csv`, csv(every(10 * MINUTE, day(from), day(to)), { 'TIC1.OP': wave(1.5) }));
    await check();
    await app.runScheduled({ now: day(to) });
  }
  expect((await app.call('tags.list', {}))[0]).toMatchObject({ name: 'TIC1.OP', from: day(15) });
  expect(await findings()).toEqual(found);
});

it("keeps a sensor's lab tag, and lets an estimator carry on as if nothing had gone", async () => {
  const tank = (from, to) =>
    csv(every(10 * MINUTE, day(from), day(to)), {
      Feed: (minute) => feed(minute / 10),
      Meter: (minute) => meter(minute / 10),
    });
  const [kept, expired] = [openTank(), openTank(await openDeployed({}, openApp()))];
  await expired.importText(csv(every(30 * MINUTE, day(1), day(12)), { Purity: () => 45 }));
  for (const { importText, deploy } of [kept, expired]) {
    await importText(tank(0, 12));
    await deploy({ text: METERED_TANK.replace('step: 1', 'step: 10'), bindings: BINDINGS.slice(0, 2) });
  }
  await expired.app.call('retention.set', { days: 7 });
  await expired.app.runScheduled();
  const tags = await expired.app.call('tags.list', {});
  expect(
    ['Purity', 'Meter', 'Tank.level.EST'].map((name) => tags.find((tag) => tag.name === name).from),
  ).toEqual([day(0), day(4), day(4)]);

  // A late value from before the horizon must not start a replay across the rows that are gone.
  await expired.importText(plantCsv(1440, 1441, { Meter: () => 0 }));
  for (const { importText } of [kept, expired]) await importText(tank(12, 13));
  expect(await expired.written()).toEqual((await kept.written()).slice(4 * 144));
});
