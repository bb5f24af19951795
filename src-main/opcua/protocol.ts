import type { Outcome } from '../../src-shared/api/errors.ts';
import type { Series } from '../../src-shared/series/tags.ts';
import type { BrowsedNodes, ServerAddress, ServerOffer } from '../../src-shared/servers/servers.ts';

/** Sightglass's own certificate and key, in PEM. */
export interface Identity {
  applicationUri: string;
  certificate: string;
  key: string;
}

export interface Connection extends ServerAddress {
  password: string | null;
  /** Of the only certificate that the server may show. */
  thumbprint: string | null;
  identity: Identity;
  /** Where the user finds the identity's certificate, to give it to the server. */
  certificateFile: string;
}

/** A server may number its namespaces anew at a restart, so a node is found by its namespace's URI where that is known. */
export interface NodeAddress {
  node: string;
  namespace: string | null;
}

export interface NodeTraits {
  namespace: string | null;
  unit: string | null;
  range: [low: number, high: number] | null;
}

export interface FeedNode extends NodeAddress {
  /** All of its samples up to this time are stored, so a backfill starts here. */
  completeTo: number;
}

export interface NodeBatch {
  node: string;
  traits: NodeTraits | null;
  series: Series | null;
  completeTo: number;
  /** Since this time the server has sent each change, so between two samples the value stood still. */
  watchedFrom: number | null;
  problem: string | null;
}

export interface Batch {
  /** Only those of which something is new. */
  nodes: NodeBatch[];
  /** The share of the missing history that has been read. */
  backfilled: number;
  /** When the server last gave a sign of life, by its own clock. */
  heardAt: number;
  clockProblem: string | null;
  /** Why this batch is the feed's last. */
  lost: string | null;
}

/** What the client's thread does for the app. */
export interface Client {
  makeIdentity(): Promise<Identity>;
  examine(
    address: Pick<Connection, 'endpoint' | 'security' | 'identity' | 'certificateFile'>,
  ): Promise<ServerOffer>;
  browse(
    connection: Connection,
    under: { node: string; path: string[] } | undefined,
    search: string | undefined,
  ): Promise<BrowsedNodes>;
  describe(
    connection: Connection,
    nodes: NodeAddress[],
  ): Promise<Pick<NodeBatch, 'node' | 'traits' | 'problem'>[]>;
  openFeed(connection: Connection, nodes: FeedNode[], samplingMs: number): Promise<number>;
  takeBatch(feed: number): Promise<Batch>;
  closeFeed(feed: number): Promise<void>;
}

export interface Request {
  id: number;
  name: keyof Client;
  input: unknown[];
}

export interface Reply {
  id: number;
  outcome: Outcome<unknown>;
}
