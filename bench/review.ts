import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { demoCsv } from '../src-main/app/features/demo/plant-file.compute.ts';
import { DEMO_LOOPS, DEMO_STEP_SECONDS, simulateDemoPlant } from '../src-main/engines/demo/demo-plant.ts';
import { median } from '../src-main/engines/numerics/statistics.ts';
import { writeTextFile } from '../src-main/import/write-file.ts';
import type { BenchRow } from './bench-row.ts';
import { csvPeer } from './csv-peers.ts';
import { measureNode, SIGHTGLASS, type Measurement } from './measure-node.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

interface Plant {
  loops: number;
  samples: number;
}

const LARGE: Plant = { loops: 500, samples: 8640 };
/** Only a loop's latest day is judged again, so the saving grows with its history. */
const MONTH_OLD: Plant = { loops: 30, samples: (30 * 86_400) / DEMO_STEP_SECONDS };
const START = Date.UTC(2026, 2, 17);

const HOUR_SAMPLES = 3600 / DEMO_STEP_SECONDS;
const ROUNDS = 5;

const TIMES_PANDAS = 6;
const SHARE_OF_FIRST = 0.1;
const MAX_MEGABYTES = 1000;
/** Start-up and the last loop keep one core busy only, so the cores in use fall a little short of all. */
const CORES_PER_CORE_USED = 1.25;

/** Demo plants side by side, each from its own seed: FIC101 of the seventh becomes FIC07101. */
function writeExports({ loops: count, samples }: Plant, first: string, nextHour: string): void {
  const seeds = Array.from({ length: Math.ceil(count / DEMO_LOOPS.length) }, (_, index) => index + 1);
  const loops = seeds.flatMap((seed) => {
    const { columns } = simulateDemoPlant(seed, samples + HOUR_SAMPLES);
    const inPlant = (tag: string): string => tag.replace(/\d/, `${String(seed).padStart(2, '0')}$&`);
    return DEMO_LOOPS.map((loop) =>
      columns
        .filter(({ name }) => name.startsWith(`${loop.name}.`))
        .map((column) => ({ ...column, name: inPlant(column.name) })),
    );
  });
  const columns = loops.slice(0, count).flat();
  for (const [path, from, to] of [
    [first, 0, samples],
    [nextHour, samples, undefined],
  ] as const) {
    const part = columns.map((column) => ({ ...column, values: column.values.slice(from, to) }));
    const start = START + 1000 * DEMO_STEP_SECONDS * from;
    writeTextFile({ path, name: path }, demoCsv({ stepSeconds: DEMO_STEP_SECONDS, columns: part }, start));
  }
}

async function diagnose({ loops }: Plant, args: string[]): Promise<Measurement> {
  const run = await measureNode(SIGHTGLASS, ['diagnose', ...args, '--json']);
  const { length } = (JSON.parse(run.output) as { loops: unknown[] }).loops;
  if (length !== loops) throw new Error(`The diagnosis covered ${length} of ${loops} loops.`);
  return run;
}

function rowsOf(name: string, run: Measurement, pandas: Pick<BenchRow, 'peer' | 'peerName'>): BenchRow[] {
  return [
    { name: `${name}, whole command`, ours: run.seconds, unit: 's', ...pandas, target: TIMES_PANDAS },
    {
      name: `${name}, peak memory`,
      ours: run.peakMegabytes,
      peer: MAX_MEGABYTES,
      unit: 'MB',
      peerName: 'the limit',
      target: 1,
    },
    {
      name: `${name}, ${(run.cpuSeconds / run.seconds).toFixed(2)} cores used`,
      ours: run.seconds,
      peer: run.cpuSeconds / availableParallelism(),
      unit: 's',
      peerName: 'its CPU time spread over every core',
      target: CORES_PER_CORE_USED,
    },
  ];
}

/** The run of the median time. */
const typical = (runs: Measurement[]): Measurement =>
  runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** A first review and one an hour later, each in new processes. `between` lets a peer take its turn on the same machine. */
async function reviewTwice(
  plant: Plant,
  folder: string,
  between?: (path: string) => Promise<unknown>,
): Promise<{ path: string; first: Measurement; later: BenchRow }> {
  const [path, nextHour] = [join(folder, 'plant.csv'), join(folder, 'hour.csv')];
  writeExports(plant, path, nextHour);
  const [firsts, laters]: Measurement[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const database = ['--db', join(folder, `${plant.loops}-${round}.db`)];
    await measureNode(SIGHTGLASS, ['import', path, ...database]);
    await between?.(path);
    firsts.push(await diagnose(plant, database));
    await measureNode(SIGHTGLASS, ['import', nextHour, ...database]);
    laters.push(await diagnose(plant, database));
  }
  const first = typical(firsts);
  const later: BenchRow = {
    name: `Review ${plant.loops} loops of ${(plant.samples * DEMO_STEP_SECONDS) / 3600} hours after one more`,
    ours: typical(laters).seconds,
    peer: first.seconds,
    unit: 's',
    peerName: 'the first review',
    target: SHARE_OF_FIRST,
  };
  return { path, first, later };
}

export function benchReview(): Promise<BenchRow[]> {
  const pandas = csvPeer('pandas');
  return inTemporaryFolder(async (folder) => {
    const peers: number[] = [];
    const { path, first, later } = await reviewTwice(LARGE, folder, async (file) =>
      peers.push(await pandas.seconds(file, LARGE.samples)),
    );
    const againstPandas = { peer: median(peers), peerName: pandas.name };
    return [
      ...rowsOf(`Review ${LARGE.loops} stored loops`, first, againstPandas),
      ...rowsOf(`Diagnose ${LARGE.loops} loops of a file`, await diagnose(LARGE, [path]), againstPandas),
      later,
      (await reviewTwice(MONTH_OLD, folder)).later,
    ];
  });
}
