import { writeFile } from 'node:fs/promises';
import { createRandom } from '../src-main/engines/numerics/random.ts';

export interface ExportShape {
  tags: number;
  /** One a second. */
  rows: number;
  seed: number;
}

const START = Date.UTC(2026, 2, 17);
const ROLES = ['PV', 'SP', 'OP'];
const ROWS_PER_WRITE = 1000;

/** A wide CSV with ISO times. Every tag wanders with noise, so no sample repeats for free. 7 bytes a sample. */
export async function writeSyntheticExport(path: string, shape: ExportShape): Promise<void> {
  await writeFile(path, blocks(shape), { flush: true });
}

function* blocks({ tags, rows, seed }: ExportShape): Generator<string, void> {
  const random = createRandom(seed);
  const names = Array.from({ length: tags }, (_, tag) => `FIC${101 + Math.floor(tag / 3)}.${ROLES[tag % 3]}`);
  const levels = names.map(() => 20 + 60 * random.uniform());
  const offsets = new Float64Array(tags);
  let block = `Timestamp,${names.join(',')}\n`;
  for (let row = 0; row < rows; row++) {
    const cells = levels.map((level, tag) => {
      offsets[tag] = 0.99 * offsets[tag] + random.uniform() - 0.5;
      return (level + offsets[tag]).toFixed(3);
    });
    block += `${new Date(START + 1000 * row).toISOString().replace('.000', '')},${cells.join(',')}\n`;
    if (row % ROWS_PER_WRITE === 0) {
      yield block;
      block = '';
    }
  }
  yield block;
}
