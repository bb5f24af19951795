import { coerceNodeId, NodeId } from 'node-opcua-client';
import type { NodeAddress } from './protocol.ts';
import type { Session } from './session/open-session.ts';

/** OPC UA Part 6, 5.3.1.10 and 11. */
const NODE_ID = /^(?:ns=(\d{1,5});|nsu=([^;]+);)?(i=\d{1,10}|[sgb]=.+)$/s;

/** The node's id on the server as it is now, or why it has none. */
export function findNode({ namespaces }: Session, { node, namespace }: NodeAddress): NodeId | string {
  const malformed = 'This is no node id. One looks like ns=2;s=FIC101.PV or ns=2;i=1001.';
  const [, number = '0', named, identifier] = (NODE_ID.exec(node) ?? []) as (string | undefined)[];
  if (identifier === undefined) return malformed;
  const uri = named ?? namespace;
  // The URI of a server's first namespace is its own, and changes with its host's name.
  const index =
    uri === null || (number === '1' && !namespaces.includes(uri)) ? Number(number) : namespaces.indexOf(uri);
  if (index < 0) return `The server has no namespace ${uri}.`;
  if (identifier.startsWith('s=')) return new NodeId(NodeId.NodeIdType.STRING, identifier.slice(2), index);
  try {
    return coerceNodeId(`ns=${index};${identifier}`);
  } catch {
    return malformed;
  }
}
