import type { WriteContext } from '../runtime/workers/protocol.ts';

export function acknowledgeEvents(ids: number[], context: WriteContext): void {
  const now = Date.now();
  context.write(({ events }) => ids.forEach((id) => events.acknowledge(id, now)));
}
