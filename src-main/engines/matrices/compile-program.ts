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

/** A tuner makes thousands of filters of one size, so what is compiled for a size is kept. */
export function keptBySize<Size extends (number | boolean)[], Kernels>(
  compile: (...size: Size) => Kernels,
): (...size: Size) => Kernels {
  const compiled = new Map<string, Kernels>();
  return (...size) => {
    const kernels = compiled.get(size.join()) ?? compile(...size);
    compiled.set(size.join(), kernels);
    return kernels;
  };
}
