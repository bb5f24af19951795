import type { SampleValue } from '../series/tags.ts';

export const SECURITIES = ['encrypt', 'sign', 'none'] as const;
export type Security = (typeof SECURITIES)[number];

/** How to reach an OPC UA server. None of it is secret. */
export interface ServerAddress {
  endpoint: string;
  security: Security;
  /** `null` signs in anonymously. */
  user: string | null;
}

export interface ServerCertificate {
  subject: string;
  issuer: string;
  /** SHA-1 in capital hex digits, as OPC UA defines it and servers show it. */
  thumbprint: string;
  validFrom: number;
  validTo: number;
}

/** What a server says of itself before anyone signs in. */
export interface ServerOffer {
  name: string;
  /** `null` without security. */
  certificate: ServerCertificate | null;
  allowsAnonymous: boolean;
  allowsPassword: boolean;
}

export interface BrowsedNode {
  node: string;
  name: string;
  /** The names of the folders above it. */
  path: string[];
  /** It has a value. Any other node only holds nodes. */
  isVariable: boolean;
}

export interface BrowsedNodes {
  nodes: BrowsedNode[];
  /** There are more than were listed. */
  isPartial: boolean;
}

/** A node, and the tag that stores its values. */
export interface NodeTag {
  node: string;
  tag: string;
}

/** `stopped`: no Sightglass runs it now. `on-hold`: nobody has signed in to it on this computer. */
export type ServerState = 'connecting' | 'backfilling' | 'connected' | 'disconnected' | 'stopped' | 'on-hold';

export interface ServerSummary extends ServerAddress {
  id: number;
  name: string;
  samplingMs: number;
  state: ServerState;
  /** Why it is not connected. */
  problem: string | null;
  tags: number;
  clockProblem: string | null;
  /** While it is backfilling: the share that has been read. */
  backfilled: number;
  /** Each node that has a problem. */
  warnings: string[];
  /** The time of its newest sample. */
  latest: number | null;
}

export const isDown = ({ state }: ServerSummary): boolean => state === 'disconnected' || state === 'on-hold';

export interface NodeReading extends NodeTag {
  unit: string | null;
  latest: { time: number; value: SampleValue } | null;
  problem: string | null;
}
