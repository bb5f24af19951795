/** The whole numbers from `from` up to, but without, `to`. */
export function indexes(from: number, to: number): number[] {
  const all = new Array<number>(Math.max(0, Math.floor(to - from)) || 0);
  for (let i = 0; i < all.length; i++) all[i] = from + i;
  return all;
}

/** From `from` up to at most `to`, each `ratio` times the one before. */
export function geometric(from: number, to: number, ratio: number): number[] {
  return indexes(0, Math.floor(Math.log(to / from) / Math.log(ratio)) + 1).map((i) => from * ratio ** i);
}

/** At most `count` of the items, evenly spread. */
export function evenChoice<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

/** The first item of the least cost. A cost of NaN loses. */
export function leastBy<T>(items: readonly T[], costOf: (item: T) => number): T {
  let best = items[0];
  let least = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < least) [best, least] = [item, cost];
  }
  return best;
}
