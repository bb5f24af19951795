import type { CompiledKernel } from '../expressions/compile.ts';
import type { MatrixProgram } from './algebra.ts';
import { looped } from './looped.ts';
import { unrolled } from './unrolled.ts';

/** Beyond this, straight-line code outgrows the processor's caches and the compiler's patience. */
export const LARGEST_UNROLLED = 8;

/** `size` is the longest side of any of its matrices. */
export function compileProgram(size: number, argumentCount: number, program: MatrixProgram): CompiledKernel {
  return (size <= LARGEST_UNROLLED ? unrolled : looped)(program, argumentCount);
}
