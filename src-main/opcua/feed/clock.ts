import { AttributeIds, VariableIds } from 'node-opcua-client';
import { formatDuration } from '../../../src-shared/display/format.ts';
import { inTime } from '../session/failures.ts';
import type { Session } from '../session/open-session.ts';

export const FAR_OFF_MS = 5 * 60_000;
/** More than any mistaken time zone. A later sample would make all other data look stale. */
export const REFUSED_AHEAD_MS = 27 * 3_600_000;

/** To the minute, so that the words do not change with every sample. */
export const offsetWords = (aheadMs: number): string =>
  `${formatDuration(60 * Math.round(Math.abs(aheadMs) / 60_000))} ${aheadMs > 0 ? 'ahead of' : 'behind'}`;

/** How far the server's clock is ahead of this computer's. */
export async function readClockOffset({ services }: Session): Promise<number> {
  const nodeId = VariableIds.Server_ServerStatus_CurrentTime;
  const time: unknown = (await inTime(services.read({ nodeId, attributeId: AttributeIds.Value }))).value
    .value;
  return time instanceof Date ? time.getTime() - Date.now() : 0;
}

export function clockProblem(aheadMs: number): string | null {
  if (Math.abs(aheadMs) <= FAR_OFF_MS) return null;
  const outcome = aheadMs > REFUSED_AHEAD_MS ? 'are left out' : 'are stored as it stamps them';
  return `The server's clock is ${offsetWords(aheadMs)} this computer's. Its samples ${outcome}.`;
}
