import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { hasAsyncua, startUaServer, type UaServer } from '../scripts/opcua/ua-server.ts';
import { App } from '../src-main/app/app.ts';
import { indexes } from '../src-main/engines/numerics/sequences.ts';
import { Historian } from '../src-main/historian/historian.ts';
import type { BenchRow } from './bench-row.ts';
import { measureNode, SIGHTGLASS } from './measure-node.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

const LOOPS = 500;
const SENSORS = 3;
const STORED_SECONDS = 3600;
const LAB_EVERY_SECONDS = 20;
const LIVE_MS = 1000 * Number(process.env.SIGHTGLASS_LIVE_SECONDS ?? 600);
/** For `serve` to start and subscribe, and for its last batch. */
const MARGIN_MS = 15_000;
const MAX_MEGABYTES = 700;

const MODEL = `name: Outlet temperature
timeUnit: s
step: 1
states:
  temperature: { next: temperature + slope, initial: 80, variance: 1 }
  slope: { next: 0.9 * slope, initial: 0, variance: 1 }
outputs:
  measured: { value: temperature }
processNoise: [0.001, 0.001]
measurementNoise: [0.083]
`;

const noise = (k: number, seed: number): number =>
  (Math.abs(Math.sin(k * 12.9898 + seed * 78.233) * 43758.5453) % 1) - 0.5;

/** The server's loops, as `server.py` has them but for the noise. */
function loopAt(n: number, k: number): Record<string, number> {
  const wave = (lag: number): number => Math.sin((k - lag) / (10 + (n % 20)));
  return {
    [`FIC${1000 + n}.PV`]: 50 + 2 * wave(0) + noise(k, n),
    [`FIC${1000 + n}.OP`]: 40 - 3 * wave(5) + noise(k, -n),
    [`FIC${1000 + n}.SP`]: 50,
    [`TI${1000 + n}.PV`]: 80 + wave(2) + noise(k, n + 0.5),
  };
}

const TAGS = indexes(0, LOOPS).flatMap((n) => Object.keys(loopAt(n, 0)));

/** An hour that is stored before the live data, with a lab value for each sensor to learn. */
function writeHistory(path: string, origin: number): void {
  const file = openSync(path, 'w');
  writeSync(file, `${['time', ...TAGS, ...indexes(0, SENSORS).map((n) => `LAB${n}`)].join()}\n`);
  for (let k = -STORED_SECONDS; k < 0; k++) {
    const values = indexes(0, LOOPS).flatMap((n) => Object.values(loopAt(n, k)));
    const lab = indexes(0, SENSORS).map((n) =>
      k % LAB_EVERY_SECONDS ? '' : (values[4 * n] + values[4 * n + 3]).toFixed(2),
    );
    writeSync(
      file,
      `${[new Date(origin + 1000 * k).toISOString(), ...values.map((value) => value.toFixed(3)), ...lab].join()}\n`,
    );
  }
  closeSync(file);
}

async function setUp(database: string, history: string, { endpoint, thumbprint }: UaServer): Promise<void> {
  const app = new App(database);
  try {
    await app.call('imports.add', { fileId: app.files.grant('read', history).id });
    for (const n of indexes(0, SENSORS)) {
      const recipe = { target: `LAB${n}`, inputs: [`FIC${1000 + n}.PV`, `TI${1000 + n}.PV`] };
      const { trainingId, report } = await app.call('sensors.train', { recipe });
      await app.call('sensors.deploy', {
        trainingId,
        method: report.chosen,
        name: `Quality ${n}`,
        specification: { low: null, high: null },
      });
    }
    const bindings = [{ name: 'measured', tag: 'TI1000.PV' }];
    await app.call('estimators.deploy', { name: 'Outlet', text: MODEL, bindings, settings: {} });
    const nodes = TAGS.map((tag) => ({ node: `ns=2;s=${tag}`, tag }));
    await app.call('servers.add', { connection: { endpoint, thumbprint }, name: 'Plant', nodes });
  } finally {
    await app.close();
  }
}

/** Work that is quietly skipped costs nothing. */
async function checkFollowers(database: string, end: number): Promise<void> {
  const app = new App(database);
  try {
    const judged = (await app.call('loops.list', {})).filter(({ verdict }) => verdict).length;
    const current = (await app.call('tags.list', {})).filter(
      ({ name, to }) => name.endsWith('.EST') && to >= end - MARGIN_MS,
    );
    if (judged !== LOOPS) throw new Error(`${judged} of ${LOOPS} loops have a verdict.`);
    if (current.length < SENSORS + 2) throw new Error(`Only ${current.length} estimates are current.`);
  } finally {
    await app.close();
  }
}

/** The server has no history, so a sample that the subscription missed stays missing. */
export function benchLiveSource(): Promise<BenchRow[]> {
  if (!hasAsyncua) throw new Error('Set SIGHTGLASS_ASYNCUA_PYTHON to a Python that has asyncua.');
  return inTemporaryFolder(async (folder) => {
    const origin = 1000 * Math.floor(Date.now() / 1000);
    const [database, history] = [join(folder, 'plant.db'), join(folder, 'history.csv')];
    const server = await startUaServer({ folder, origin, stepMs: 1000, loops: LOOPS, hasHistory: false });
    try {
      writeHistory(history, origin);
      await setUp(database, history, server);
      const from = 1000 * Math.ceil((Date.now() + MARGIN_MS) / 1000);
      const live = { from, to: from + LIVE_MS - 1 };
      const run = await measureNode(
        SIGHTGLASS,
        ['serve', '--port', '0', '--db', database],
        LIVE_MS + 2 * MARGIN_MS,
      );
      await checkFollowers(database, live.to);
      const stored = Historian.readOnce(database, ({ tags, samples }) =>
        TAGS.reduce((sum, tag) => sum + samples.readFirst(tags.get(tag).id, live, Infinity).times.length, 0),
      );
      const name = `2,000 OPC UA tags at 1 s for ${LIVE_MS / 60_000} min`;
      const limit = { peerName: 'the limit', target: 1 };
      return [
        {
          name: `${name}, samples missing or extra`,
          ours: Math.abs((TAGS.length * LIVE_MS) / 1000 - stored),
          peer: 0,
          unit: 'samples',
          ...limit,
        },
        { name: `${name}, CPU`, ours: run.cpuSeconds / run.seconds, peer: 1, unit: 'cores', ...limit },
        { name: `${name}, peak memory`, ours: run.peakMegabytes, peer: MAX_MEGABYTES, unit: 'MB', ...limit },
      ];
    } finally {
      await server.kill();
    }
  });
}
