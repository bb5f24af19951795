import type { BrowsedNode, NodeTag } from './servers.ts';

/**
 * A tag's name for a node: its own if that holds an instrument's number, else with as many folders before it as it takes
 * to reach one, or to differ from the names that are `taken`.
 */
function suggestTag({ node, name, path }: BrowsedNode, taken: ReadonlySet<string>): string {
  const parts = [...path, name].map((part) => part.replace(/\p{Cc}/gu, ' ').trim());
  const numbered = parts.findLastIndex((part) => /\d{2,}/.test(part));
  for (let first = numbered >= 0 ? numbered : Math.max(0, parts.length - 2); first >= 0; first--) {
    const tag = parts.slice(first).join('.');
    if (tag !== '' && !taken.has(tag)) return tag;
  }
  return node;
}

/** Adds the nodes that are not yet chosen, each with a tag of its own. */
export function withNodes(chosen: NodeTag[], nodes: BrowsedNode[]): NodeTag[] {
  const known = new Set(chosen.map(({ node }) => node));
  const taken = new Set(chosen.map(({ tag }) => tag));
  const added = nodes
    .filter(({ node }) => !known.has(node))
    .map((browsed) => {
      const tag = suggestTag(browsed, taken);
      taken.add(tag);
      return { node: browsed.node, tag };
    });
  return [...chosen, ...added];
}
