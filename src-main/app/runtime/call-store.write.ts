import { Historian } from '../../historian/historian.ts';
import type { WriteContext } from './workers/protocol.ts';

/** `Services.write` has checked the types. */
export function callStore(
  { store, method, input }: { store: keyof Historian; method: string; input: unknown[] },
  context: WriteContext,
): unknown {
  return context.write((historian) => Reflect.get(historian[store], method).apply(historian[store], input));
}
