/** Below this, sorting costs no more than selecting. */
const FEWEST_TO_SELECT = 24;

/** Puts the value of this rank in its place among those from `low` to `high`, with none larger before it (Hoare, 1961). */
function select(values: Float64Array, rank: number, low: number, high: number): void {
  // An order that defeats the choice of pivots is sorted instead.
  for (let rounds = 0; high - low >= FEWEST_TO_SELECT && rounds < 40; rounds++) {
    const a = values[low];
    const b = values[(low + high) >> 1];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[high]));
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (rank <= j) high = j;
    else if (rank >= i) low = i;
    else return;
  }
  values.subarray(low, high + 1).sort();
}

/** What a sorted copy would hold at a rank, found without sorting it all. NaN ranks last. */
export function rankedValues(values: ArrayLike<number>): (rank: number) => number {
  const copy = new Float64Array(values.length);
  let count = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) copy[count++] = values[k];
  const placed: number[] = [];
  return (rank) => {
    if (!(rank >= 0 && rank < count)) return NaN;
    const low = Math.max(-1, ...placed.filter((other) => other <= rank));
    if (low < rank)
      select(copy, rank, low + 1, Math.min(count, ...placed.filter((other) => other > rank)) - 1);
    placed.push(rank);
    return copy[rank];
  };
}
