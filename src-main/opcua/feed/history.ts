import {
  HistoryReadRequest,
  ReadRawModifiedDetails,
  TimestampsToReturn,
  type DataValue,
  type HistoryData,
  type HistoryReadResult,
  type NodeId,
} from 'node-opcua-client';
import { inTime, statusIn } from '../session/failures.ts';
import type { Session } from '../session/open-session.ts';

const VALUES_PER_NODE = 2500;
const ANSWER_WITHIN_MS = 30_000;

/** These mean that there is none to read. After any other failure it is worth asking again. */
const NO_HISTORY =
  /^Bad(HistoryOperation|ServiceUnsupported|NotSupported|NotImplemented|NotReadable|UserAccessDenied|NodeId|NoData|DataUnavailable)/;

/** These are about the server or the link. Any other failure of a whole request may be the fault of one node. */
const OF_NO_NODE = /Unsupported|NotSupported|NotImplemented|Timeout|Communication|Connection|Channel|Session/;

/** A node's first values in a range, or the status with which the server failed to give them. */
export type Page = DataValue[] | string;

const valuesOf = ({ historyData }: HistoryReadResult): DataValue[] =>
  (historyData as HistoryData | null)?.dataValues ?? [];
const failed = (status: string): Page => (NO_HISTORY.test(status) ? [] : status);

/**
 * A server may cut a page short and not say so. So the caller goes on from the last time stamp until it gets nothing
 * new, and continuation points are followed only past pages that would end that too soon.
 * `null` if the nodes are to be asked for one at a time.
 */
export async function readPages(
  { services }: Session,
  ids: NodeId[],
  from: number,
  to: number,
): Promise<Page[] | null> {
  async function ask(
    nodesToRead: { nodeId: NodeId; continuationPoint?: Buffer }[],
    releaseContinuationPoints = false,
  ): Promise<HistoryReadResult[]> {
    const request = new HistoryReadRequest({
      nodesToRead,
      releaseContinuationPoints,
      timestampsToReturn: TimestampsToReturn.Source,
      historyReadDetails: new ReadRawModifiedDetails({
        startTime: new Date(from),
        endTime: new Date(to),
        numValuesPerNode: VALUES_PER_NODE,
        isReadModified: false,
        returnBounds: false,
      }),
    });
    const { results, responseHeader } = await inTime(services.historyRead(request), ANSWER_WITHIN_MS);
    if (results?.length !== nodesToRead.length) throw new Error(responseHeader.serviceResult.name);
    return results;
  }

  async function finish(nodeId: NodeId, result: HistoryReadResult): Promise<Page> {
    const { statusCode, continuationPoint } = result;
    if (statusCode.name.startsWith('Bad')) return failed(statusCode.name);
    const values = valuesOf(result);
    if (!continuationPoint?.length) return values;
    const next = [{ nodeId, continuationPoint }];
    if (values.some(({ sourceTimestamp }) => Number(sourceTimestamp) > from)) {
      await ask(next, true).catch(() => undefined);
      return values;
    }
    const rest = await finish(nodeId, (await ask(next))[0]);
    return typeof rest === 'string' ? rest : [...values, ...rest];
  }

  try {
    const pages: Page[] = [];
    for (const [i, result] of (await ask(ids.map((nodeId) => ({ nodeId })))).entries())
      pages.push(await finish(ids[i], result));
    return pages;
  } catch (error) {
    const status = statusIn(error) ?? 'BadCommunicationError';
    return ids.length > 1 && !OF_NO_NODE.test(status) ? null : ids.map(() => failed(status));
  }
}
