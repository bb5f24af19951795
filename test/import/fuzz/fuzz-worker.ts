import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { InputError } from '../../../src-shared/api/errors.ts';
import { mutate, pick } from './mutations.ts';
import { READERS } from './readers.ts';

/** Arrays of numbers lie outside the heap, and so outside its limit. */
const MOST_ARRAY_BYTES = 1024 ** 3;

function outcomeOf(read, file) {
  try {
    read(file);
    return 'read';
  } catch (error) {
    return error instanceof InputError ? 'refused' : String(error.stack).slice(0, 600);
  }
}

const { reader, folder, firstSeed, count, mostTimes } = workerData;
const { name, read, samples } = READERS[reader];
const file = { path: join(folder, name), name };
for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const random = createRandom(seed);
  writeFileSync(file.path, mutate(pick(random, samples), random, mostTimes));
  const before = process.memoryUsage().arrayBuffers;
  const outcome = outcomeOf(read, file);
  const isRunaway = process.memoryUsage().arrayBuffers - before > MOST_ARRAY_BYTES;
  parentPort.postMessage(isRunaway ? 'runaway memory' : outcome);
}
