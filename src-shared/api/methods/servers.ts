import { z } from 'zod';
import {
  SECURITIES,
  type BrowsedNodes,
  type NodeReading,
  type NodeTag,
  type ServerOffer,
  type ServerSummary,
} from '../../servers/servers.ts';
import { fileId, id, newTagName, nothing } from './fields.ts';

const MOST_NODES = 50_000;

const endpoint = z
  .string()
  .trim()
  .max(2000)
  .regex(/^opc\.tcp:\/\//, "A server's address starts with opc.tcp://, as in opc.tcp://historian:4840.")
  .regex(/^[^@]*$/, 'Give the user and the password apart from the address.')
  .regex(
    /^opc\.tcp:\/\/([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?(\/\S*)?$/i,
    "A server's address is a host and a port, as in opc.tcp://historian:4840.",
  );

const connection = z.object({
  endpoint,
  security: z.enum(SECURITIES).default('encrypt'),
  user: z.string().min(1).nullable().default(null),
  /** Both default to what was last accepted for this endpoint, security and user. */
  password: z.string().optional(),
  thumbprint: z.string().optional(),
});

export type GivenConnection = z.infer<typeof connection>;

const nodeId = z.string().trim().min(1, 'A node needs an id.').max(4200);

export const serverInputs = {
  'servers.examine': connection.pick({ endpoint: true, security: true, user: true }),
  /** What lies directly under a node, by default the Objects folder. With `search`, the variables anywhere under it. */
  'servers.browse': z.object({
    connection,
    under: z.object({ node: nodeId, path: z.array(z.string()).default([]) }).optional(),
    search: z.string().optional(),
  }),
  'servers.readNodeList': z.object({ fileId }),
  /** For a name that is in use at this endpoint: signs in anew, and adds the nodes to those that it has. */
  'servers.add': z.object({
    connection,
    name: z.string().trim().min(1, 'A source needs a name.').max(200),
    nodes: z.array(z.object({ node: nodeId, tag: newTagName })).max(MOST_NODES),
    /** Where the new nodes' first backfill starts. A day ago by default. */
    since: z.number().optional(),
    samplingMs: z.int().min(10).max(3_600_000).optional(),
  }),
  'servers.list': nothing,
  'servers.readings': z.object({ id, search: z.string().default('') }),
  /** What was stored stays, here and on `servers.remove`. */
  'servers.removeNode': z.object({ id, node: nodeId }),
  'servers.remove': z.object({ id }),
};

export interface ServerOutputs {
  'servers.examine': ServerOffer & {
    /** The thumbprint that was last accepted for it. */
    accepted: string | null;
    hasPassword: boolean;
  };
  'servers.browse': BrowsedNodes;
  'servers.readNodeList': NodeTag[];
  'servers.add': { id: number; name: string; tags: number; warnings: string[] };
  'servers.list': ServerSummary[];
  /** The first of the nodes that match, those with a problem first. */
  'servers.readings': { readings: NodeReading[]; total: number };
  'servers.removeNode': null;
  'servers.remove': null;
}
