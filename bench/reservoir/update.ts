import { join } from 'node:path';
import type { BenchRow } from '../bench-row.ts';
import { measureNode } from '../measure-node.ts';

export async function benchUpdate(): Promise<BenchRow[]> {
  const script = join(import.meta.dirname, 'update-once.ts');
  const [small, large] = [await measureNode(script, ['2']), await measureNode(script, ['10'])];
  const name = 'An update of 100,000 cells and 100 members';
  return [
    {
      name,
      ours: Number(large.output),
      peer: 5 * Number(small.output),
      unit: 's',
      peerName: 'five times 20,000 cells',
      target: 1.25,
    },
    {
      name: 'Its peak memory, with the prior',
      ours: large.peakMegabytes,
      peer: 1000,
      unit: 'MB',
      peerName: 'the limit',
      target: 1,
    },
  ];
}
