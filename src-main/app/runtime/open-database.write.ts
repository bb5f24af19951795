import { codeOf, toFailure } from '../../../src-shared/api/errors.ts';
import type { WriteContext } from './workers/protocol.ts';

/** Returns the message for a database that is ours but corrupt. Any other failure is thrown. */
export function openUnlessDamaged(_: null, context: WriteContext): string | null {
  try {
    context.open();
    return null;
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_CORRUPT')) return toFailure(error).message;
    throw error;
  }
}
