import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { ImportTotals } from '../../../historian/imports/import-store.ts';
import { ImportWriter } from '../../../historian/imports/import-writer.ts';
import type { StoredServer } from '../../../historian/sources/server-store.ts';
import { wordsAmong } from '../../../historian/tags/outage-words.ts';
import type { Batch, NodeBatch } from '../../../opcua/protocol.ts';
import { changeSamples } from '../../ingest/change-samples.write.ts';
import type { Ingested } from '../../ingest/sample-changes.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';
import { updateServerEvents } from './server-events.ts';

export interface StoredBatch {
  revision: number;
  hasEventsChanged: boolean;
}

/** How a node's samples fit the tag that they go to. */
function storeNode(
  historian: Historian,
  importId: number,
  name: string,
  { series, traits }: NodeBatch,
): ImportTotals | string {
  const { tags, calculatedTags, computedTags } = historian;
  const known = tags.findByAnyName(name);
  if (calculatedTags.find(known?.name ?? name) || (known && computedTags.isWritten(known.id)))
    return 'Sightglass computes a tag of this name, so the samples are left out. Give the node another tag.';
  const unit = traits?.unit ?? null;
  const writer = new ImportWriter(historian, importId);
  try {
    if (series) writer.write({ ...series, name, unit });
  } catch (error) {
    // It is refused before anything is written.
    if (!(error instanceof InputError) || error.cause) throw error;
    return 'Its tag holds numbers, and the node gives text, which is left out. Give the node another tag.';
  }
  // The write may have made the tag, or changed its kind.
  const tag = tags.findByAnyName(name);
  if (tag && traits?.range) tags.setRange(tag.id, traits.range);
  const isOtherUnit = unit !== null && Boolean(known?.unit) && unit !== known?.unit;
  const warnings = isOtherUnit
    ? [`Its tag is in ${known?.unit}, and the server gives ${unit}. Nothing is converted.`]
    : [];
  const isText = Boolean(tag?.labels);
  if (!isText && wordsAmong(series?.labels ?? []).length > 0)
    warnings.push('Its tag holds numbers, and the node gives text, which is stored as bad values.');
  if (isText && !series?.labels && series?.values.some(Number.isFinite))
    warnings.push('Its tag holds text, and the node gives numbers, which are stored as text.');
  return { ...writer.totals(), warnings };
}

function storeNodes(historian: Historian, server: StoredServer, nodes: NodeBatch[], now: number): void {
  const { servers, imports } = historian;
  const stored = new Map(servers.nodes(server.id).map((node) => [node.node, node]));
  const importId = server.importId ?? imports.begin(`OPC UA: ${server.name}`, now);
  const totals: ImportTotals = { from: Infinity, to: -Infinity, tags: stored.size, samples: 0, warnings: [] };
  for (const batch of nodes) {
    const node = stored.get(batch.node);
    if (!node) continue;
    const fit = storeNode(historian, importId, node.tag, batch);
    const problems = [batch.problem, ...(typeof fit === 'string' ? [fit] : fit.warnings)];
    servers.saveNode(server.id, {
      ...node,
      namespace: node.namespace ?? batch.traits?.namespace ?? null,
      completeTo: batch.completeTo,
      watchedFrom: typeof fit === 'string' ? null : batch.watchedFrom,
      problem: problems.filter(Boolean).join(' ') || null,
    });
    if (typeof fit === 'string') continue;
    totals.from = Math.min(totals.from, fit.from);
    totals.to = Math.max(totals.to, fit.to);
    totals.samples += fit.samples;
  }
  if (totals.from > totals.to) {
    if (server.importId === null) imports.delete(importId);
    return;
  }
  // A clock that is ahead must not make the plant's other data look old.
  imports.extend(importId, { ...totals, to: Math.max(totals.from, Math.min(totals.to, now)) }, now);
  servers.setImport(server.id, importId);
}

/**
 * Stores the samples with how far each node is complete, so a crash loses none that a backfill would not restore.
 * `null`, and nothing is stored, if the source has been edited, removed or restored since `revision`.
 */
export function storeServerBatch(
  { id, revision, batch }: { id: number; revision: number; batch: Batch },
  context: WriteContext,
): Ingested<StoredBatch | null> {
  return changeSamples(context, (historian) => {
    const { servers } = historian;
    const server = servers.find(id);
    if (server?.revision !== revision) return null;
    const now = Date.now();
    if (batch.nodes.length > 0) storeNodes(historian, server, batch.nodes, now);
    servers.setHeard(id, batch.heardAt);
    const state = batch.lost ? 'disconnected' : batch.backfilled < 1 ? 'backfilling' : 'connected';
    servers.setStatus(
      id,
      { state, problem: batch.lost, clockProblem: batch.clockProblem, backfilled: batch.backfilled },
      process.pid,
      now,
    );
    return { revision: servers.revise(id), hasEventsChanged: updateServerEvents(historian, id, now) };
  });
}
