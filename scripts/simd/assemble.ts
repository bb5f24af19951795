import { readFileSync } from 'node:fs';
import loadWabt from 'wabt';

export const SIMD_FOLDER = new URL('../../src-main/engines/simd/', import.meta.url);

/** The binary form of routines.wat. */
export async function assembleRoutines(): Promise<Uint8Array> {
  const source = readFileSync(new URL('routines.wat', SIMD_FOLDER), 'utf8');
  const module = (await loadWabt()).parseWat('routines.wat', source);
  module.validate();
  return module.toBinary({}).buffer;
}
