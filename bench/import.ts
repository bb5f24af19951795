import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { median } from '../src-main/engines/numerics/statistics.ts';
import type { ImportResult } from '../src-shared/sources/imports.ts';
import type { BenchRow } from './bench-row.ts';
import { measureNode, SIGHTGLASS, type Measurement } from './measure-node.ts';
import { csvPeer } from './csv-peers.ts';
import { writeSyntheticExport } from './synthetic-export.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

const TAGS = 150;
const DAY_ROWS = 86_400;
const ROUNDS = 5;

const SMALL_FILES = 100;
const FEW_TAGS = 300;
const MANY_TAGS = 20_000;

const TARGETS = { duckdb: 0.5, polars: 1.5, pandas: 1 };
const MAX_MEGABYTES = 400;
const MEMORY_NOISE = 1.1;
const ABOUT_LINEAR = 1.2;

interface Export {
  path: string;
  rows: number;
}

async function writeExport(folder: string, rows: number): Promise<Export> {
  const path = join(folder, `${rows}-rows.csv`);
  await writeSyntheticExport(path, { tags: TAGS, rows, seed: 1 });
  return { path, rows };
}

function importAfresh({ path, rows }: Export): Promise<Measurement> {
  return inTemporaryFolder(async (folder) => {
    const run = await measureNode(SIGHTGLASS, ['import', path, '--db', join(folder, 'plant.db'), '--json']);
    const [{ samples }] = (JSON.parse(run.output) as { files: ImportResult[] }).files;
    if (samples !== rows * TAGS) throw new Error(`The import stored ${samples} of ${rows * TAGS} samples.`);
    return run;
  });
}

/**
 * The contestants take turns, so that a busy machine slows both. Start-up is what the same command takes for
 * two rows: Node, the modules, the worker and an empty database.
 */
export function benchImport(): Promise<BenchRow[]> {
  const peers = Object.entries(TARGETS).map(([library, target]) => ({
    ...csvPeer(library as keyof typeof TARGETS),
    target,
    times: [] as number[],
  }));
  return inTemporaryFolder(async (folder) => {
    const twoRows = await writeExport(folder, 2);
    const day = await writeExport(folder, DAY_ROWS);
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      for (const { seconds, times } of peers) times.push(await seconds(day.path, day.rows));
      rounds.push({ ours: await importAfresh(day), startUp: await importAfresh(twoRows) });
    }
    const tenDays = await importAfresh(await writeExport(folder, 10 * DAY_ROWS));

    const whole = median(rounds.map(({ ours }) => ours.seconds));
    const startUp = median(rounds.map(({ startUp }) => startUp.seconds));
    const peaks = rounds.map(({ ours }) => ours.peakMegabytes);
    return [
      ...peers.map(({ name, times, target }) => ({
        name: 'Import a day of 150 tags, whole command',
        ours: whole,
        peer: median(times),
        unit: 's',
        peerName: name,
        target,
      })),
      {
        name: 'Import a day, highest peak memory',
        ours: Math.max(...peaks),
        peer: MAX_MEGABYTES,
        unit: 'MB',
        peerName: 'the limit',
        target: 1,
      },
      {
        name: 'Import ten days, peak memory',
        ours: tenDays.peakMegabytes,
        peer: median(peaks),
        unit: 'MB',
        peerName: 'a day (10 % allowed for noise)',
        target: MEMORY_NOISE,
      },
      {
        name: 'Import ten days, less start-up',
        ours: tenDays.seconds - startUp,
        peer: 10 * (whole - startUp),
        unit: 's',
        peerName: 'ten times a day (20 % allowed)',
        target: ABOUT_LINEAR,
      },
    ];
  });
}

/** Every other file brings a new loop, and the rest add rows to a stored one. */
async function writeSmallFile(folder: string, index: number): Promise<string> {
  const loop = `${index % 2 ? 'TIC' : 'FIC'}${101 + index}`;
  const rows = Array.from(
    { length: 60 },
    (_, second) => `${new Date(Date.UTC(2026, 2, 18, 0, index, second)).toISOString()},${second},50,40`,
  );
  const path = join(folder, `small-${index}.csv`);
  await writeFile(path, [`Timestamp,${loop}.PV,${loop}.SP,${loop}.OP`, ...rows, ''].join('\n'));
  return path;
}

export function benchImportAmongTags(): Promise<BenchRow[]> {
  return inTemporaryFolder(async (folder) => {
    const files = await Promise.all(Array.from({ length: SMALL_FILES }, (_, i) => writeSmallFile(folder, i)));
    const plants = [FEW_TAGS, MANY_TAGS].map((tags) => ({
      tags,
      database: join(folder, `${tags}.db`),
      seconds: [] as number[],
    }));
    for (const { tags, database } of plants) {
      const path = join(folder, `${tags}-tags.csv`);
      await writeSyntheticExport(path, { tags, rows: 10, seed: 1 });
      await measureNode(SIGHTGLASS, ['import', path, '--db', database]);
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const { database, seconds } of plants) {
        const copy = `${database}.${round}.db`;
        await copyFile(database, copy);
        seconds.push((await measureNode(SIGHTGLASS, ['import', ...files, '--db', copy])).seconds);
      }
    }
    const [few, many] = plants.map(({ seconds }) => median(seconds));
    return [
      {
        name: `Import ${SMALL_FILES} small files among 20,000 tags`,
        ours: many,
        peer: few,
        unit: 's',
        peerName: `among ${FEW_TAGS} tags (20 % allowed)`,
        target: ABOUT_LINEAR,
      },
    ];
  });
}
