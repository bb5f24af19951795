const MOST_OFFERED = 5;
const LONGEST_COMPARED = 100;

/** Levenshtein's distance. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, k) => k);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let k = 0; k < b.length; k++)
      next.push(Math.min(next[k] + 1, row[k + 1] + 1, row[k] + (a[i] === b[k] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

/** The few names that are most like a mistyped one, nearest first. */
export function nearNames(typed: string, names: string[]): string[] {
  const plain = (name: string): string => name.slice(0, LONGEST_COMPARED).toLowerCase();
  const distanceTo = (name: string): number =>
    plain(name).includes(plain(typed)) ? 0 : editDistance(plain(typed), plain(name));
  return names
    .map((name) => ({ name, distance: distanceTo(name) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_OFFERED)
    .map(({ name }) => name);
}
