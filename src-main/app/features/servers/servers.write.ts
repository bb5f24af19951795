import { InputError } from '../../../../src-shared/api/errors.ts';
import { DAY_MS } from '../../../../src-shared/loops/performance.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { ServerSettings, ServerStatus, StoredNode } from '../../../historian/sources/server-store.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';
import { runsElsewhere } from './queries.ts';
import { updateServerEvents } from './server-events.ts';

export interface NewServer extends ServerSettings {
  nodes: Omit<StoredNode, 'completeTo' | 'watchedFrom'>[];
  since: number | undefined;
}

/** Two nodes in one tag would overwrite each other's samples. */
function refuseSharedTags({ servers, tags }: Historian, id: number): void {
  const feeders = new Map<string, string>();
  for (const server of servers.list()) {
    for (const { node, tag } of servers.nodes(server.id)) {
      const name = tags.presentName(tag);
      const feeder = server.id === id ? node : `${node} of the source "${server.name}"`;
      const other = feeders.get(name);
      if (other)
        throw new InputError(
          `Both ${other} and ${feeder} would fill the tag "${name}". Give one another tag.`,
        );
      feeders.set(name, feeder);
    }
  }
}

export function saveServer(
  { nodes, since, ...settings }: NewServer,
  context: WriteContext,
): { id: number; tags: number } {
  return context.write((historian) => {
    const { servers } = historian;
    const id = servers.save(settings);
    const known = new Map(servers.nodes(id).map((node) => [node.node, node]));
    for (const node of nodes) {
      const before = known.get(node.node);
      const isSame = before?.tag === node.tag && (before.namespace ?? node.namespace) === node.namespace;
      const completeTo = isSame
        ? Math.min(before.completeTo, since ?? Infinity)
        : (since ?? Date.now() - DAY_MS);
      servers.saveNode(id, { ...node, completeTo: Math.floor(completeTo), watchedFrom: null });
    }
    refuseSharedTags(historian, id);
    return { id, tags: servers.nodeCount(id) };
  });
}

export function removeServerNode({ id, node }: { id: number; node: string }, context: WriteContext): void {
  context.write((historian) => {
    historian.servers.removeNode(historian.servers.get(id).id, node);
    historian.servers.revise(id);
    updateServerEvents(historian, id, Date.now());
  });
}

export function removeServer(id: number, context: WriteContext): void {
  context.write(({ servers, events }) => {
    servers.remove(servers.get(id).id);
    events.deleteOf({ source: 'server', id });
  });
}

/** Tells whether any event changed. */
export function setServerStatus(
  { id, ...status }: Pick<ServerStatus, 'state'> & Partial<ServerStatus> & { id: number },
  context: WriteContext,
): boolean {
  return context.write((historian) => {
    const before = historian.servers.find(id);
    if (!before || runsElsewhere(before)) return false;
    const { state, problem = before.problem, clockProblem = before.clockProblem } = status;
    const now = Date.now();
    historian.servers.setStatus(
      id,
      { state, problem, clockProblem, backfilled: 0 },
      state === 'stopped' ? null : process.pid,
      now,
    );
    return updateServerEvents(historian, id, now);
  });
}
