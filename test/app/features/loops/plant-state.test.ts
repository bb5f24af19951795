import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { summariseAreas } from '../../../../src-shared/display/areas.ts';
import { LOOP_KINDS } from '../../../../bench/diagnosis/kinds/loop-kinds.ts';
import { openApp } from '../../../support/app.ts';
import { scratchFile, scratchFolder } from '../../../support/scratch.ts';

/** A Monday. */
const START = Date.UTC(2026, 0, 5);
const ROWS = 8640;
const at = (row) => START + 10_000 * row;

function csv(columns, rows = ROWS, firstRow = 0) {
  const lines = Array.from({ length: rows }, (_, k) =>
    [new Date(at(firstRow + k)).toISOString(), ...Object.values(columns).map((valueAt) => valueAt(k))].join(),
  );
  return `time,${Object.keys(columns)}\n${lines.join('\n')}\n`;
}

/** A day of a simulated loop. `change` may give other values for a row. */
function loop(name, kind, seed = 0, change = () => undefined) {
  const { record } = LOOP_KINDS[kind].draw(seed);
  const column = (role) => (k) => change(k, record)?.[role] ?? record[role][k];
  return { [`${name}.PV`]: column('pv'), [`${name}.SP`]: column('sp'), [`${name}.OP`]: column('op') };
}

const isDown = (k) => k >= 2000 && k < 6000;
const ripple = (k) => 0.01 * ((k * k) % 7);
const noFlow = (k) => isDown(k) && { pv: ripple(k), op: 100 };
const orNot = (change) => (k, record) => change(k, record) || undefined;

async function openPlant(columns) {
  const opened = openApp();
  const { app } = opened;
  await opened.importText(csv(columns));
  const loops = async () => {
    await app.call('loops.review', {});
    return Object.fromEntries((await app.call('loops.list', {})).map((loop) => [loop.name, loop]));
  };
  const idOf = async (name) => (await app.call('loopList.list', {})).find((loop) => loop.name === name).id;
  const edit = async (name, changes) => app.call('loops.edit', { ids: [await idOf(name)], changes });
  const lasting = async (scope = {}) =>
    (await app.call('events.list', scope)).filter(({ endedAt }) => endedAt === null);
  return { ...opened, loops, edit, lasting };
}

it("leaves an area's shutdown, with its run-down and settling, out of verdicts, figures and events", async () => {
  const { app, loops, edit, lasting } = await openPlant({
    ...loop(
      'PIC1',
      'healthy-stepped',
      0,
      orNot((k) => isDown(k) && { pv: 20 + ripple(k), op: 100 }),
    ),
    // One bad value does not stop the unit.
    Feed: (k) => (k === 7000 ? 'Bad' : isDown(k) ? 0 : 100),
  });
  expect((await loops()).PIC1.verdict.findings).toContain('saturated');
  await edit('PIC1', { area: 'Unit 1' });
  await expect(
    app.call('areas.edit', { area: 'Unit 1', runsWhen: '{Fed} > 20', settlingSeconds: null }),
  ).rejects.toThrow('"Feed"');
  await app.call('areas.edit', { area: 'Unit 1', runsWhen: '{Feed} > 20', settlingSeconds: 600 });
  const { PIC1 } = await loops();
  expect(PIC1.verdict).toMatchObject({ findings: ['healthy'] });
  expect(PIC1.latestDay).toMatchObject({
    limitShare: 0,
    badShare: 0,
    usableSeconds: 10 * (ROWS - 720 - 4000 - 60),
    stops: [
      { reason: 'run-down', from: at(1280), to: at(1999) },
      { reason: 'stopped', from: at(2000), to: at(5999) },
      { reason: 'settling', from: at(6000), to: at(6059) },
    ],
  });
  expect(PIC1.latestDay.variability).toBeLessThan(1);
  expect(await lasting()).toEqual([]);
  expect((await app.call('conditions.try', { condition: '{Feed} > 20' })).runningShare).toBeCloseTo(
    1 - 4000 / ROWS,
    6,
  );
});

it('reviews a loop again when only the tag of its condition changes, and settles across midnight', async () => {
  const { app, loops, edit, importText } = await openPlant({
    ...loop('PIC1', 'healthy-stepped'),
    Feed: () => 100,
  });
  await importText(csv({ ...loop('PIC1', 'healthy-stepped', 1), Feed: () => 100 }, ROWS, ROWS));
  await edit('PIC1', { runsWhen: '{Feed} > 20' });
  const stops = async () =>
    (await app.call('loops.history', { id: (await loops()).PIC1.id })).days.map((day) => day.stops);
  expect(await stops()).toEqual([undefined, undefined]);
  await importText(csv({ Feed: () => 0 }, 100, ROWS - 160));
  expect((await stops())[1]).toEqual([{ reason: 'settling', from: at(ROWS), to: at(ROWS + 119) }]);
});

it('draws a stop that spans midnight as one in the report', async () => {
  const { app, edit, importText } = await openPlant({
    ...loop('PIC1', 'healthy-stepped'),
    Feed: (k) => (k < ROWS - 1500 ? 100 : 0),
  });
  await importText(
    csv({ ...loop('PIC1', 'healthy-stepped', 1), Feed: (k) => (k < 1500 ? 0 : 100) }, 3000, ROWS),
  );
  await edit('PIC1', { runsWhen: '{Feed} > 20' });
  const path = join(scratchFolder(), 'report.html');
  const range = { from: at(ROWS - 3000), to: at(ROWS + 2999) };
  await app.call('reports.write', { fileId: app.files.grant('write', path).id, loops: ['PIC1'], range });
  // Once in the pane of PV, and once in that of OP.
  expect(readFileSync(path, 'utf8').match(/>Not running<\/text>/g)).toHaveLength(2);
});

it('calls a loop idle only if it never ran: a stop mends no valve', async () => {
  const { loops, edit } = await openPlant({
    ...loop(
      'FIC1',
      'sticky-scheduled-steps',
      0,
      orNot((k) => k > 5000 && { pv: ripple(k), op: 100 }),
    ),
    ...loop('FIC2', 'healthy-stepped', 0, (k) => ({ pv: ripple(k), op: 100 })),
    Feed: () => 100,
  });
  expect(await loops()).toMatchObject({
    FIC1: { verdict: { stiction: 'yes' } },
    FIC2: { verdict: { finding: 'idle', action: 'none' }, score: 0 },
  });
  // Where it is said to run, no flow is a fault.
  await edit('FIC2', { runsWhen: '{Feed} > 20' });
  expect((await loops()).FIC2.verdict.findings).toContain('saturated');
});

const STATES = [
  [{ op: 0 }, null, 'idle'],
  [{ op: 0 }, 'shut', 'healthy'],
  [{ op: 0 }, 'auto', 'saturated'],
  [{ op: 100 }, 'open', 'healthy'],
  [{ op: 100 }, 'shut', 'saturated'],
  [{}, 'shut', 'manual'],
  [{ op: 40, mode: 0 }, null, 'manual'],
  [{ op: 40, mode: 0 }, 'manual', 'healthy'],
  [{}, 'manual', 'manual'],
  [{}, 'cascade', 'manual'],
  [{ mode: 2 }, 'auto', 'manual'],
  [{ mode: 2 }, 'cascade', 'healthy'],
];

it('holds each loop against its normal state', async () => {
  const names = STATES.map((_, i) => `PIC${i + 1}`);
  const columns = STATES.map(([state], i) => ({
    ...loop(names[i], 'healthy-stepped', 0, () => state),
    [`${names[i]}.MODE`]: () => state.mode ?? 1,
  }));
  const { loops, edit } = await openPlant(Object.assign({}, ...columns));
  for (const [i, [, normally]] of STATES.entries())
    await edit(names[i], { normally, modeCodes: { 0: 'manual', 1: 'auto', 2: 'cascade' } });
  const found = await loops();
  expect(STATES.map(([state, normally], i) => [state, normally, found[names[i]].verdict.finding])).toEqual(
    STATES,
  );
  for (const { verdict, score } of Object.values(found))
    if (verdict.finding === 'healthy') expect(score).toBeLessThanOrEqual(10);
});

it('never blames a master for a valve, and sends the work to its slave', async () => {
  const { loops, edit } = await openPlant({
    ...loop('TIC1', 'sticky-scheduled-steps', 1),
    ...loop('FIC2', 'sticky-scheduled-steps', 0),
  });
  expect((await loops()).TIC1.verdict.stiction).toBe('yes');
  await edit('FIC2', { master: 'TIC1' });
  const { TIC1, FIC2 } = await loops();
  expect(TIC1.verdict).toMatchObject({ stiction: 'no', action: 'none', probability: null });
  expect(FIC2.verdict).toMatchObject({ stiction: 'yes' });
});

it.each([
  ['every tag', (k, { pv, op }) => ({ pv: pv[5000], op: op[5000] })],
  ['every PV', (k, { pv }) => ({ pv: pv[5000] })],
])('takes a freeze of %s for one fault of the data', async (_, frozen) => {
  const names = ['PIC1', 'PIC2', 'PIC3', 'PIC4'];
  const columns = (count) =>
    Object.assign(
      {},
      ...names.map((name, i) =>
        loop(
          name,
          'healthy-stepped',
          i,
          orNot((k, record) => i < count && k >= 5000 && frozen(k, record)),
        ),
      ),
    );
  const { app, loops, lasting, importText } = await openPlant(columns(4));
  for (const { id, verdict } of Object.values(await loops())) {
    expect(verdict.findings).not.toContain('sensor');
    expect((await app.call('loops.get', { id })).verdict.findings).toEqual(verdict.findings);
  }
  expect(await lasting()).toMatchObject([{ source: 'plant', fault: 'frozen-data', beganAt: at(5000) }]);
  await importText(csv(columns(0), 2000, ROWS));
  await loops();
  expect((await app.call('events.list', {})).filter(({ source }) => source === 'plant')).toMatchObject([
    { endedAt: at(ROWS - 1) },
  ]);
});

it('finds a transmitter that froze while its unit was down', async () => {
  const { loops, edit } = await openPlant({
    ...loop(
      'PIC1',
      'healthy-stepped',
      0,
      orNot((k) => k >= 2000 && { pv: 20, op: 100 }),
    ),
    Feed: (k) => (isDown(k) ? 0 : 100),
  });
  await edit('PIC1', { runsWhen: '{Feed} > 20' });
  expect((await loops()).PIC1.verdict).toMatchObject({ finding: 'sensor', action: 'repair' });
});

it('counts, lists events and reports by area', async () => {
  const { app, loops, edit, lasting } = await openPlant({
    ...loop('FIC1', 'sticky-scheduled-steps'),
    ...loop('FIC2', 'healthy-stepped'),
    ...loop('FIC3', 'manual-unlogged'),
    ...loop('FIC4', 'healthy-stepped', 0, (k) => ({ pv: ripple(k), op: 100 })),
  });
  for (const name of ['FIC1', 'FIC2']) await edit(name, { area: '<Crude>' });
  await loops();
  const counts = [
    { loops: 2, idle: 0, healthy: 1, inNormalMode: 2, needWork: 1 },
    { loops: 2, idle: 1, healthy: 0, inNormalMode: 0, needWork: 1 },
  ];
  expect(summariseAreas(await app.call('loops.list', {}))).toMatchObject([
    { name: '<Crude>', ...counts[0] },
    { name: null, ...counts[1] },
  ]);
  expect(await app.call('areas.weeks', {})).toMatchObject(
    counts.map((week) => ({ weeks: [{ start: START, ...week }] })),
  );
  expect(await lasting({ area: null })).toMatchObject([{ sourceName: 'FIC3' }]);
  const { lastId } = await app.call('events.count', {});
  await app.call('events.acknowledgeAll', { area: '<Crude>', upTo: lastId });
  expect(await app.call('events.count', {})).toMatchObject({ unacknowledged: 1 });

  const path = join(scratchFolder(), 'report.html');
  const report = (area) => app.call('reports.write', { fileId: app.files.grant('write', path).id, area });
  expect(await report('<crude>')).toEqual({ loops: ['FIC1'] });
  expect(readFileSync(path, 'utf8')).toContain('Control loop report: &#60;Crude&#62;');
  await expect(report('Vacuum')).rejects.toThrow('The areas are <Crude>.');
});

it('leaves an evident shutdown out of a file, and says so', async () => {
  const { app } = openApp();
  const file = scratchFile(
    csv({
      ...loop('FIC1', 'healthy-stepped', 0, orNot(noFlow)),
      ...loop('FIC2', 'healthy-stepped', 1, orNot(noFlow)),
      ...loop(
        'PIC3',
        'healthy-stepped',
        2,
        orNot((k) => isDown(k) && { pv: 20 + ripple(k), op: 100 }),
      ),
    }),
  );
  const { loops } = await app.call('files.diagnose', { fileIds: [app.files.grant('read', file).id] });
  expect(loops.map(({ verdict }) => verdict.finding)).toEqual(['healthy', 'healthy', 'healthy']);
  expect(loops[0].warnings).toEqual([
    expect.stringMatching(/^2 flows are at zero together for 11 h.*\{FIC1\.PV\} > \d/),
  ]);
});

it('takes the rests of on-off control for automatic, when it suggests what a mode means', async () => {
  const { app, loops } = await openPlant({ ...loop('TIC1', 'on-off'), 'TIC1.MODE': () => 1 });
  await loops();
  const suggestions = await app.call('suggestions.list', {});
  expect(suggestions).toMatchObject([{ values: { modeCodes: { 1: 'auto' } } }]);
});

it('leaves a stopped spare flow out while its area runs', async () => {
  const { app, loops } = await openPlant({
    ...loop('FIC1', 'healthy-stepped', 0, (k) => ({ pv: ripple(k), op: 100 })),
    Feed: () => 100,
  });
  await app.call('areas.edit', { area: null, runsWhen: '{Feed} > 20', settlingSeconds: null });
  expect((await loops()).FIC1.verdict.finding).toBe('idle');
});
