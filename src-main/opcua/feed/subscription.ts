import {
  AttributeIds,
  ClientMonitoredItemGroup,
  DataChangeFilter,
  DataChangeTrigger,
  TimestampsToReturn,
  type ClientSubscription,
  type DataValue,
  type NodeId,
} from 'node-opcua-client';
import { inTime } from '../session/failures.ts';
import { inParts, type Session } from '../session/open-session.ts';
import { isGood } from '../values.ts';

const PUBLISHING_MS = 500;
const KEEP_ALIVE_COUNT = 4;
const LIFETIME_COUNT = 120;
const LEAST_SILENCE_MS = 15_000;
/** A queue of one, the default, keeps only the last sample of each publishing interval. */
export const QUEUE_SIZE = 1000;

export interface Watcher {
  id: NodeId;
  onValue(value: DataValue): void;
}

/** The status with which the server refused to send a node's values. */
type Refusal = string | null;

/** A subscription that knows when its server has gone silent. */
export class Subscription {
  readonly #session: Session;
  readonly #subscription: ClientSubscription;
  readonly #samplingMs: number;
  #heardAt = performance.now();
  #hasEnded = false;

  private constructor(session: Session, subscription: ClientSubscription, samplingMs: number) {
    this.#session = session;
    this.#subscription = subscription;
    this.#samplingMs = samplingMs;
    for (const sign of ['keepalive', 'raw_notification'])
      subscription.on(sign, () => (this.#heardAt = performance.now()));
    for (const end of ['terminated', 'status_changed', 'internal_error', 'error'])
      subscription.on(end, () => (this.#hasEnded = true));
  }

  static async create(session: Session, samplingMs: number): Promise<Subscription> {
    const created = session.services.createSubscription2({
      requestedPublishingInterval: PUBLISHING_MS,
      requestedMaxKeepAliveCount: KEEP_ALIVE_COUNT,
      requestedLifetimeCount: LIFETIME_COUNT,
      maxNotificationsPerPublish: 0,
      publishingEnabled: true,
    });
    return new Subscription(session, await inTime(created), samplingMs);
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  get silenceMs(): number {
    return performance.now() - this.#heardAt;
  }

  get isSilent(): boolean {
    const { publishingInterval, maxKeepAliveCount } = this.#subscription;
    return this.silenceMs > Math.max(LEAST_SILENCE_MS, 3 * publishingInterval * maxKeepAliveCount);
  }

  async watch(watchers: Watcher[]): Promise<Refusal[]> {
    // A value that stands still but is stamped anew shows that its tag is alive.
    const filter = new DataChangeFilter({ trigger: DataChangeTrigger.StatusValueTimestamp });
    const refusals = await this.#monitor(watchers, filter);
    const refused = [...refusals.keys()].filter((i) => refusals[i]?.includes('Filter'));
    const plain = await this.#monitor(
      refused.map((i) => watchers[i]),
      null,
    );
    refused.forEach((index, i) => (refusals[index] = plain[i]));
    return refusals;
  }

  #monitor(watchers: Watcher[], filter: DataChangeFilter | null): Promise<Refusal[]> {
    const parameters = {
      samplingInterval: this.#samplingMs,
      queueSize: QUEUE_SIZE,
      discardOldest: true,
      filter,
    };
    return inParts(watchers, this.#session.limits.monitor, async (part) => {
      const items = part.map(({ id }) => ({ nodeId: id, attributeId: AttributeIds.Value }));
      // Not `monitorItems`, which may hand over the first values before anything listens.
      const group = ClientMonitoredItemGroup.create(
        this.#subscription,
        items,
        parameters,
        TimestampsToReturn.Both,
      );
      group.on('changed', (_, value, index) => part[index].onValue(value));
      await new Promise<void>((resolve, reject) => group.on('initialized', resolve).on('terminated', reject));
      return group.monitoredItems.map(({ statusCode }) => (isGood(statusCode) ? null : statusCode.name));
    });
  }
}
