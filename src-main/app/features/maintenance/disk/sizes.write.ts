import type { Size } from '../../../../historian/storage/size-store.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';

export function recordSize(size: Size, context: WriteContext): void {
  context.write(({ sizes }) => sizes.record(size));
}
