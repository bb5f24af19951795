import { describeNodes, readValues, refusalOf } from '../describe-nodes.ts';
import type { Batch, Connection, FeedNode } from '../protocol.ts';
import { explain } from '../session/failures.ts';
import { openSession, type Session } from '../session/open-session.ts';
import { isGone } from '../values.ts';
import { clockProblem, readClockOffset } from './clock.ts';
import { readPages } from './history.ts';
import { NodeBuffer } from './node-buffer.ts';
import { Subscription } from './subscription.ts';

/** A node that was refused, and a history that failed, are tried again this often. */
const RETRY_MS = 60_000;
/** Live samples wait while a batch's share of the backfill is read. */
const BACKFILL_PER_BATCH_MS = 1000;
/** One request has one start, so it is for nodes whose gaps begin near each other. */
const SHARED_START_MS = 3_600_000;

/** The samples of one connection: live ones from its start, and the server's history from where the stored ones end. */
export class Feed {
  readonly #connection: Connection;
  readonly #session: Session;
  readonly #subscription: Subscription;
  readonly #nodes: NodeBuffer[];
  readonly #failedHistories = new Set<NodeBuffer>();
  /** A server may fail a whole request for the sake of one node. */
  readonly #askedAlone = new Set<NodeBuffer>();
  #clockOffsetMs = 0;
  #retriedAt = 0;
  #mostMissingMs = 0;

  private constructor(
    connection: Connection,
    session: Session,
    subscription: Subscription,
    nodes: FeedNode[],
  ) {
    this.#connection = connection;
    this.#session = session;
    this.#subscription = subscription;
    this.#nodes = nodes.map((node) => new NodeBuffer(node));
  }

  /** Subscribes before any history is read, so that the two overlap. */
  static async open(connection: Connection, nodes: FeedNode[], samplingMs: number): Promise<Feed> {
    const session = await openSession(connection);
    try {
      const feed = new Feed(connection, session, await Subscription.create(session, samplingMs), nodes);
      await feed.#watchNodes();
      return feed;
    } catch (error) {
      void session.close();
      throw explain(error, connection);
    }
  }

  async take(): Promise<Batch> {
    let lost = this.#whyLost();
    try {
      if (!lost && performance.now() - this.#retriedAt > RETRY_MS) await this.#watchNodes();
      if (!lost) await this.#backfill();
    } catch (error) {
      lost = explain(error, this.#connection).message;
    }
    const now = this.#serverNow();
    return {
      nodes: this.#nodes.map((node) => node.take(now)).filter((batch) => batch !== null),
      backfilled: this.#shareBackfilled(now),
      heardAt: Math.floor(now - this.#subscription.silenceMs),
      clockProblem: clockProblem(this.#clockOffsetMs),
      lost: lost ?? this.#whyLost(),
    };
  }

  close(): Promise<void> {
    return this.#session.close();
  }

  #serverNow(): number {
    return Date.now() + this.#clockOffsetMs;
  }

  #whyLost(): string | null {
    const { endpoint } = this.#connection;
    if (this.#session.isLost() || this.#subscription.hasEnded)
      return `The connection to ${endpoint} was lost.`;
    return this.#subscription.isSilent ? `${endpoint} has stopped answering.` : null;
  }

  async #watchNodes(): Promise<void> {
    this.#retriedAt = performance.now();
    this.#failedHistories.clear();
    this.#clockOffsetMs = await readClockOffset(this.#session);
    await this.#findDeleted();
    const unwatched = this.#nodes.filter(({ variable }) => !variable);
    const described = await describeNodes(
      this.#session,
      unwatched.map(({ address }) => address),
    );
    const watchers = unwatched.flatMap((node, i) => {
      const variable = described[i];
      node.setProblem('node', typeof variable === 'string' ? variable : null);
      if (typeof variable === 'string') return [];
      node.variable = variable;
      return [{ node, id: variable.id }];
    });
    const refusals = await this.#subscription.watch(
      watchers.map(({ node, id }) => ({ id, onValue: (value) => node.addLive(value, this.#serverNow()) })),
    );
    watchers.forEach(({ node }, i) => {
      const refusal = refusals[i];
      if (refusal === null) return;
      node.variable = null;
      node.setProblem('node', refusalOf(refusal));
    });
  }

  /** Not every server tells of a deleted node, which then looks like one that stands still. */
  async #findDeleted(): Promise<void> {
    const quiet = this.#nodes.filter((node) => node.hasStayedQuiet());
    const values = await readValues(
      this.#session,
      quiet.flatMap(({ variable }) => variable?.id ?? []),
    );
    values.forEach((value, i) => {
      if (isGone(value)) quiet[i].addLive(value, this.#serverNow());
    });
  }

  #shareBackfilled(now: number): number {
    const missing = this.#lackingHistory().reduce(
      (sum, node) => sum + Math.max(1, now - Number(node.backfillFrom)),
      0,
    );
    this.#mostMissingMs = missing > 0 ? Math.max(this.#mostMissingMs, missing) : 0;
    return missing > 0 ? Math.min(0.99, 1 - missing / this.#mostMissingMs) : 1;
  }

  /** The earliest gap first. */
  #lackingHistory(): NodeBuffer[] {
    return this.#nodes
      .filter((node) => node.variable && node.backfillFrom !== null && !this.#failedHistories.has(node))
      .sort((a, b) => Number(a.backfillFrom) - Number(b.backfillFrom));
  }

  async #backfill(): Promise<void> {
    const deadline = performance.now() + BACKFILL_PER_BATCH_MS;
    while (performance.now() < deadline && !this.#whyLost()) {
      const lacking = this.#lackingHistory().slice(0, this.#session.limits.history);
      if (lacking.length === 0) return;
      const from = Number(lacking[0].backfillFrom);
      const nodes = this.#askedAlone.has(lacking[0])
        ? [lacking[0]]
        : lacking.filter(
            (node) => !this.#askedAlone.has(node) && Number(node.backfillFrom) - from <= SHARED_START_MS,
          );
      // An end before the start would have the history read backwards.
      const to = Math.max(from, ...nodes.map((node) => node.backfillTo(this.#serverNow()))) + 1000;
      const ids = nodes.flatMap(({ variable }) => variable?.id ?? []);
      const pages = await readPages(this.#session, ids, from, to);
      if (this.#whyLost()) return;
      nodes.forEach((node, i) => {
        if (!pages) return void this.#askedAlone.add(node);
        const page = pages[i];
        node.setProblem(
          'history',
          typeof page === 'string' ? `Its history could not be read yet (${page}).` : null,
        );
        if (typeof page === 'string') this.#failedHistories.add(node);
        else node.addHistory(page, from);
      });
    }
  }
}
