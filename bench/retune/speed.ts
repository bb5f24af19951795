import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LoopRecord } from '../../src-main/engines/loops/loop-record.ts';
import type { BenchRow } from '../bench-row.ts';
import { allowed } from '../diagnosis/allowed.ts';
import { measureNode, SIGHTGLASS } from '../measure-node.ts';
import { inTemporaryFolder } from '../temporary-folder.ts';
import { drawLoop } from './draw-loop.ts';

const MONTH = { samples: 30 * 8640, stepSeconds: 10 };
const MOST_SECONDS = 5;

function csvOf({ startTime, stepSeconds, pv, sp, op }: LoopRecord): string {
  const rows = Array.from(
    pv,
    (value, k) =>
      `${new Date(startTime + 1000 * stepSeconds * k).toISOString()},${value},${sp?.[k]},${op[k]}`,
  );
  return ['time,TIC101.PV,TIC101.SP,TIC101.OP', ...rows].join('\n');
}

/** The whole command, on a stored loop that has been reviewed. */
export async function benchRetuneSpeed(): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const moves of ['steps', 'cascade'] as const) {
    const seconds = await inTemporaryFolder(async (folder) => {
      const [path, database] = [join(folder, 'month.csv'), ['--db', join(folder, 'plant.db')]];
      writeFileSync(
        path,
        csvOf(drawLoop(1, { type: 'temperature', operation: 'sluggish', moves, ...MONTH }).record),
      );
      await measureNode(SIGHTGLASS, ['import', path, ...database]);
      await measureNode(SIGHTGLASS, ['diagnose', ...database]);
      const run = await measureNode(SIGHTGLASS, ['retune', '--json', ...database]);
      if (!(JSON.parse(run.output) as { advised: unknown }).advised)
        throw new Error('The month gave no advice.');
      return run.seconds;
    });
    const name = moves === 'steps' ? 'set point steps' : 'a moving set point';
    rows.push(allowed(`Retune from a month at 10 s with ${name}, whole command`, seconds, MOST_SECONDS, 's'));
  }
  return rows;
}
