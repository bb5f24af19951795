import { codeOf } from '../../../../src-shared/api/errors.ts';
import { toSampleValue } from '../../../../src-shared/series/samples.ts';
import { ALL_TIME } from '../../../../src-shared/series/tags.ts';
import type { NodeReading, ServerSummary } from '../../../../src-shared/servers/servers.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredNode, StoredServer } from '../../../historian/sources/server-store.ts';

/** Longer than any wait for a server, and than the pause between two tries. */
const LONGEST_UNSEEN_MS = 120_000;
const MOST_WARNINGS = 20;
const MOST_READINGS = 100;

function isAlive(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** A process that was killed could not say that it stopped, and its id may have gone to another. */
const isRunning = ({ processId, seenAt }: StoredServer): boolean =>
  processId !== null && Math.abs(Date.now() - (seenAt ?? 0)) < LONGEST_UNSEEN_MS && isAlive(processId);

export const runsElsewhere = (server: StoredServer): boolean =>
  server.processId !== process.pid && isRunning(server);

const describeProblem = ({ node, tag, problem }: Pick<StoredNode, 'node' | 'tag' | 'problem'>): string =>
  `${tag} (${node}): ${problem}`;

export function warningsOf(
  nodes: Pick<StoredNode, 'node' | 'tag' | 'problem'>[],
  most = MOST_WARNINGS,
): string[] {
  const bad = nodes.filter(({ problem }) => problem !== null);
  const rest = bad.length > most ? [`${bad.length - most} more have a problem.`] : [];
  return [...bad.slice(0, most).map(describeProblem), ...rest];
}

export function listServers({ servers, imports }: Historian): ServerSummary[] {
  return servers.list().map((server) => {
    const { id, name, endpoint, security, user, samplingMs, state, problem, clockProblem, importId } = server;
    return {
      ...{ id, name, endpoint, security, user, samplingMs },
      ...(isRunning(server) ? { state, problem } : { state: 'stopped', problem: null }),
      tags: servers.nodeCount(id),
      clockProblem,
      backfilled: server.backfilled,
      warnings: warningsOf(servers.nodesWithProblems(id)),
      latest: importId === null ? null : imports.get(importId).to,
    };
  });
}

export function readingsOf(
  { servers, tags, samples }: Historian,
  id: number,
  search: string,
): { readings: NodeReading[]; total: number } {
  const matching = servers
    .nodes(id)
    .filter(({ node, tag }) => `${node} ${tag}`.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((a, b) => Number(b.problem !== null) - Number(a.problem !== null));
  const readings = matching.slice(0, MOST_READINGS).map(({ node, tag: name, problem }): NodeReading => {
    const tag = tags.findByAnyName(name);
    const last = tag && samples.readLatest(tag.id, ALL_TIME, 1);
    const latest = last?.times.length
      ? { time: last.times[0], value: toSampleValue(last.values[0], tag?.labels ?? null) }
      : null;
    return { node, tag: tag?.name ?? name, unit: tag?.unit ?? null, latest, problem };
  });
  return { readings, total: matching.length };
}
