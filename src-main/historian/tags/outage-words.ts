/** A measurement that is down shows only a few words for that. */
export const MOST_OUTAGE_WORDS = 3;

/** Whole numbers of fewer values than this may be the codes of states or grades. */
const MOST_CODES = 10;

const OUTAGE =
  /^(off[ -]?line|down|fault|fail|err|invalid|unavailable|disconnected|no (data|signal|value|comm)|not (connected|available)|out of serv|maint|calib|init|warm)/i;

/** NaN for a word, and for a text such as `007` that a number would not give back. */
export function numberIn(label: string): number {
  const value = Number(label);
  return Number.isFinite(value) && (String(value) === label || label === '-0') ? value : NaN;
}

export const wordsAmong = (labels: string[]): string[] =>
  labels.filter((label) => Number.isNaN(numberIn(label)));

/** Whether numbers that come to a text tag show that its words stood for a measurement that was down. */
export function wasOutage(labels: string[], values: Float64Array): boolean {
  const words = wordsAmong(labels);
  if (words.length > MOST_OUTAGE_WORDS) return false;
  if (words.every((word) => OUTAGE.test(word))) return true;
  const numbers = [...new Set([...labels.map(numberIn), ...values])].filter(Number.isFinite);
  return numbers.length > MOST_CODES || !numbers.every(Number.isInteger);
}
