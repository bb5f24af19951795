import type { Network } from './network.ts';

/** The nodes, each after those that feed it, except where gravity drives the flow in a circle. */
export function flowOrder({ nodes, from, first, link, neighbour }: Network, flow: Float64Array): Int32Array {
  const order = new Int32Array(nodes);
  const path = new Int32Array(nodes);
  const isSeen = new Uint8Array(nodes);
  const next = first.slice();
  for (let root = 0, placed = 0; root < nodes; root++) {
    if (isSeen[root]) continue;
    isSeen[root] = 1;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const node = path[depth];
      if (next[node] === first[node + 1]) {
        order[placed++] = node;
        depth--;
        continue;
      }
      const at = next[node]++;
      const other = neighbour[at];
      if (isSeen[other] || (from[link[at]] === node ? flow[link[at]] >= 0 : flow[link[at]] <= 0)) continue;
      isSeen[other] = 1;
      path[++depth] = other;
    }
  }
  return order;
}
