import type { DataValue } from 'node-opcua-client';
import { ELAPSED_TIME_LIMIT, type SampleValue, type Series } from '../../../src-shared/series/tags.ts';
import { NOT_A_SCALAR, refusalOf, type Variable } from '../describe-nodes.ts';
import type { FeedNode, NodeBatch } from '../protocol.ts';
import { followsOverflow, isGone, isGood, isSample, scalarOf, timeOf } from '../values.ts';
import { FAR_OFF_MS, offsetWords, REFUSED_AHEAD_MS } from './clock.ts';
import { QUEUE_SIZE } from './subscription.ts';

type ProblemKind = 'node' | 'value' | 'clock' | 'history' | 'overflow';

const OVERFLOW = 'It changed faster than the server could send, so samples may be missing.';
const UNSTAMPED = 'It has no time stamps, so its samples are stamped as they arrive.';

function toSeries(samples: Map<number, SampleValue>): Series {
  const times = Float64Array.from(samples.keys()).sort();
  const values = Array.from(times, (time) => samples.get(time) ?? null);
  if (!values.some((value) => typeof value === 'string'))
    return { times, values: Float64Array.from(values, (value) => Number(value ?? NaN)), labels: null };
  const codes = new Map<string, number>();
  const coded = Float64Array.from(values, (value) => {
    if (value === null) return NaN;
    if (!codes.has(String(value))) codes.set(String(value), codes.size);
    return Number(codes.get(String(value)));
  });
  return { times, values: coded, labels: [...codes.keys()] };
}

/** One node's samples since the last batch, and how far back it still lacks any. */
export class NodeBuffer {
  readonly address: FeedNode;
  variable: Variable | null = null;
  /** Where its history is to be read from. `null` while live samples follow the stored ones without a gap. */
  backfillFrom: number | null;
  /** Live samples are without a gap from this time on. */
  #liveFrom: number | null = null;
  /** The server dropped live samples, and its history has not yet given any of them. */
  #hasDropped = false;
  #isQuiet = false;
  #arrivedAt = -Infinity;
  /** Of the last live sample, or of a later one in its history. */
  #newest = -Infinity;
  #completeTo: number;
  #samples = new Map<number, SampleValue>();
  #liveCount = 0;
  readonly #problems = new Map<ProblemKind, string>();
  #lastTold: Omit<NodeBatch, 'node' | 'series'> | undefined;

  constructor(address: FeedNode) {
    this.address = address;
    this.backfillFrom = this.#completeTo = address.completeTo;
  }

  setProblem(kind: ProblemKind, problem: string | null): void {
    if (problem === null) this.#problems.delete(kind);
    else this.#problems.set(kind, problem);
  }

  addLive(value: DataValue, serverNow: number): void {
    this.#isQuiet = false;
    if (!isSample(value)) return;
    if (isGone(value)) return this.#lose(value, serverNow);
    const stamp = timeOf(value);
    const time = stamp ?? this.#arrival(serverNow);
    const isFirst = this.#liveFrom === null;
    // Not every server flags a queue that overflowed.
    if (followsOverflow(value.statusCode) || ++this.#liveCount >= QUEUE_SIZE) {
      this.#hasDropped = true;
      this.backfillFrom ??= this.#completeTo;
      this.#liveFrom = time;
    }
    this.#liveFrom ??= time;
    const isStored = this.#add(time, value);
    const ahead = time - serverNow;
    // After its clock is set back, what an outage would miss lies before what is stored.
    if (isStored && !isFirst && ahead > -REFUSED_AHEAD_MS) {
      this.#newest = time;
      this.#completeTo = Math.min(this.#completeTo, Math.floor(time));
    }
    // The first value is the one that the node already had, which may be of any age.
    const isOff = ahead > FAR_OFF_MS || (!isFirst && ahead < -FAR_OFF_MS);
    if (isStored && !isOff)
      this.setProblem('clock', stamp === undefined && isGood(value.statusCode) ? UNSTAMPED : null);
    else if (isStored)
      this.#problems.set('clock', `Its time stamps are ${offsetWords(ahead)} the server's clock.`);
    else
      this.#problems.set(
        'clock',
        `Its samples are dated ${new Date(time).toISOString().slice(0, 10)}, and are left out.`,
      );
  }

  /** A page of its history from `pageFrom`, which may be earlier than this node needs. */
  addHistory(page: DataValue[], pageFrom: number): void {
    const from = this.backfillFrom ?? pageFrom;
    let last = pageFrom;
    for (const value of page) {
      const time = timeOf(value) ?? -Infinity;
      if (time >= from && isSample(value)) this.#add(time, value);
      last = Math.max(last, time);
    }
    if (last > from) this.#hasDropped = false;
    const meetsLive = this.#liveFrom !== null && this.#liveFrom >= from && last >= this.#liveFrom;
    this.backfillFrom = last === pageFrom || meetsLive ? null : Math.max(from, last);
    if (this.backfillFrom === null && this.#hasDropped) this.setProblem('overflow', OVERFLOW);
  }

  /** Whether it is watched, and nothing has come since this was last asked. */
  hasStayedQuiet(): boolean {
    const wasQuiet = this.#isQuiet;
    this.#isQuiet = true;
    return wasQuiet && this.variable !== null;
  }

  /** A clock that is ahead stamps its history so too. */
  backfillTo(serverNow: number): number {
    return Math.max(serverNow, Math.min(this.#liveFrom ?? serverNow, serverNow + REFUSED_AHEAD_MS));
  }

  /** `null` if nothing is new. */
  take(serverNow: number): NodeBatch | null {
    // Never ahead of the clock, or one wrong time stamp would stop all later backfills.
    const reached = Math.min(this.backfillFrom ?? this.#newest, serverNow, Date.now());
    this.#completeTo = Math.max(this.#completeTo, Math.floor(reached));
    const series = this.#samples.size > 0 ? toSeries(this.#samples) : null;
    this.#samples = new Map();
    this.#liveCount = 0;
    const [told, problem] = [this.#lastTold, [...this.#problems.values()].join(' ') || null];
    const now = (this.#lastTold = {
      traits: this.variable?.traits ?? null,
      completeTo: this.#completeTo,
      watchedFrom: this.#problems.has('clock') || !this.variable ? null : this.#liveFrom,
      problem,
    });
    const isSame =
      told?.traits === now.traits &&
      told.completeTo === now.completeTo &&
      told.watchedFrom === now.watchedFrom &&
      told.problem === problem;
    return isSame && !series ? null : { node: this.address.node, series, ...now };
  }

  /** Samples that arrive together must not share a time, or only the last would be kept. */
  #arrival(serverNow: number): number {
    return (this.#arrivedAt = Math.max(serverNow, this.#arrivedAt + 1));
  }

  /** A server sends no more of a node that was deleted, even if it is made again. So it is watched anew. */
  #lose(value: DataValue, serverNow: number): void {
    this.#add(timeOf(value) ?? this.#arrival(serverNow), value);
    this.setProblem('node', refusalOf(value.statusCode.name));
    this.variable = this.#liveFrom = null;
    this.backfillFrom ??= this.#completeTo;
  }

  #add(time: number, { statusCode, value }: DataValue): boolean {
    if (time < ELAPSED_TIME_LIMIT || time > Date.now() + REFUSED_AHEAD_MS) return false;
    const scalar = isGood(statusCode) ? scalarOf(value) : null;
    if (scalar !== null) this.setProblem('value', scalar === undefined ? NOT_A_SCALAR : null);
    const states = this.variable?.states;
    this.#samples.set(
      time,
      states && typeof scalar === 'number' ? states[scalar] || String(scalar) : (scalar ?? null),
    );
    this.#newest = Math.max(this.#newest, time);
    return true;
  }
}
