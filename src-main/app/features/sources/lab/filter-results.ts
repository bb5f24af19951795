import type { NamedSeries } from '../../../../../src-shared/series/tags.ts';

/** A copy, with the samples at the places that `keep` accepts. */
export function filterResults(series: NamedSeries, keep: (index: number) => boolean): NamedSeries {
  const kept = (numbers: Float64Array): Float64Array => numbers.filter((_, i) => keep(i));
  const { times, values, reportedAt } = series;
  return { ...series, times: kept(times), values: kept(values), reportedAt: reportedAt && kept(reportedAt) };
}
