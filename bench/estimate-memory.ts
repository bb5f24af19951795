import { join } from 'node:path';
import type { BenchRow } from './bench-row.ts';
import { measureNode, SIGHTGLASS } from './measure-node.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

/** Its step is a second, and it has no inputs. */
const MODEL = join(import.meta.dirname, '..', 'examples', 'models', 'nile.yaml');
const MEMORY_NOISE = 1.1;

function peakMegabytes(rows: number): Promise<number> {
  return inTemporaryFolder(async (folder) => {
    const [data, out] = ['data.csv', 'estimates.csv'].map((name) => join(folder, name));
    await measureNode(SIGHTGLASS, ['simulate', MODEL, '--until', `${rows - 1}s`, '--noise', '--out', data]);
    const run = await measureNode(SIGHTGLASS, ['estimate', MODEL, data, '--out', out, '--json']);
    const filtered = (JSON.parse(run.output) as { rows: number }).rows;
    if (filtered !== rows) throw new Error(`The filter took ${filtered} of ${rows} rows.`);
    return run.peakMegabytes;
  });
}

export async function benchEstimateMemory(): Promise<BenchRow[]> {
  return [
    {
      name: 'Peak memory of estimate on 1,000,000 rows',
      ours: await peakMegabytes(1_000_000),
      peer: await peakMegabytes(250_000),
      unit: 'MB',
      peerName: '250,000 rows',
      target: MEMORY_NOISE,
    },
  ];
}
