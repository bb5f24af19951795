import {
  BrowseDirection,
  NodeClass,
  ObjectIds,
  ReferenceTypeIds,
  type BrowseResult,
  type NodeIdLike,
  type ReferenceDescription,
} from 'node-opcua-client';
import { InputError } from '../../src-shared/api/errors.ts';
import type { BrowsedNode, BrowsedNodes } from '../../src-shared/servers/servers.ts';
import { findNode } from './node-ids.ts';
import { inParts, type Session } from './session/open-session.ts';

type Folder = Pick<BrowsedNode, 'node' | 'path'>;

const OBJECTS: Folder = { node: `i=${ObjectIds.ObjectsFolder}`, path: [] };
const ALL_FIELDS = 63;
const MOST_LISTED = 50_000;
const LONGEST_SEARCH_MS = 30_000;

/** The references of that type from each node, to the last one. `null` for a node that the server does not know. */
export function referencesFrom(
  { services, limits }: Session,
  nodes: NodeIdLike[],
  referenceTypeId: ReferenceTypeIds,
): Promise<(ReferenceDescription[] | null)[]> {
  const ask = (part: NodeIdLike[]): Promise<BrowseResult[]> =>
    services.browse(
      part.map((nodeId) => ({
        nodeId,
        referenceTypeId,
        includeSubtypes: true,
        browseDirection: BrowseDirection.Forward,
        resultMask: ALL_FIELDS,
      })),
    );
  async function follow(result: BrowseResult): Promise<ReferenceDescription[] | null> {
    if (result.statusCode.name.startsWith('Bad')) return null;
    const { references, continuationPoint } = result;
    const rest = continuationPoint?.length
      ? await follow(await services.browseNext(continuationPoint, false))
      : [];
    return [...(references ?? []), ...(rest ?? [])];
  }
  return inParts(nodes, limits.browse, async (part) => {
    const results = await ask(part);
    const all = await Promise.all(results.map(follow));
    // A server holds only a few continuation points at a time.
    for (const [i, { statusCode }] of results.entries())
      if (statusCode.name === 'BadNoContinuationPoints') all[i] = await follow((await ask([part[i]]))[0]);
    return all;
  });
}

/** Not the standard's own objects, such as the server's diagnostics, a node's properties, or a node on another server. */
const isOfPlant = ({ nodeId, nodeClass, referenceTypeId }: ReferenceDescription): boolean =>
  (nodeClass === NodeClass.Object || nodeClass === NodeClass.Variable) &&
  !(nodeId.namespace === 0 && typeof nodeId.value === 'number' && nodeId.value in ObjectIds) &&
  !nodeId.serverIndex &&
  !(referenceTypeId.namespace === 0 && referenceTypeId.value === ReferenceTypeIds.HasProperty);

async function childrenOf(session: Session, folders: Folder[]): Promise<(BrowsedNode[] | undefined)[]> {
  const nodes = folders.map(({ node }) => node);
  const found = await referencesFrom(session, nodes, ReferenceTypeIds.HierarchicalReferences);
  return found.map((references, i) =>
    references?.filter(isOfPlant).map(({ nodeId, nodeClass, displayName, browseName }) => ({
      node: nodeId.toString(),
      name: displayName.text || browseName.name || '',
      path: folders[i].path,
      isVariable: nodeClass === NodeClass.Variable,
    })),
  );
}

async function searchFrom(session: Session, top: BrowsedNode[], search: string): Promise<BrowsedNodes> {
  const words = search.toLowerCase().split(/\s+/);
  const matches = ({ node, name, path }: BrowsedNode): boolean => {
    const text = `${node} ${[...path, name].join('.')}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const deadline = performance.now() + LONGEST_SEARCH_MS;
  const seen = new Set<string>();
  const waiting: Folder[] = [];
  const nodes: BrowsedNode[] = [];
  for (let found = top; ;) {
    for (const child of found) {
      if (seen.has(child.node)) continue;
      seen.add(child.node);
      waiting.push({ node: child.node, path: [...child.path, child.name] });
      if (child.isVariable && matches(child)) nodes.push(child);
    }
    if (waiting.length === 0 || nodes.length >= MOST_LISTED || performance.now() > deadline)
      return { nodes, isPartial: waiting.length > 0 };
    found = (await childrenOf(session, waiting.splice(0, session.limits.browse))).flatMap(
      (some) => some ?? [],
    );
  }
}

export async function browse(session: Session, under = OBJECTS, search?: string): Promise<BrowsedNodes> {
  const id = findNode(session, { node: under.node, namespace: null });
  const [top] = typeof id === 'string' ? [] : await childrenOf(session, [{ ...under, node: id.toString() }]);
  if (!top) throw new InputError(`The server has no node ${under.node}.`);
  if (search !== undefined) return searchFrom(session, top, search);
  const nodes = [...new Map(top.map((child) => [child.node, child])).values()];
  return { nodes: nodes.slice(0, MOST_LISTED), isPartial: nodes.length > MOST_LISTED };
}
