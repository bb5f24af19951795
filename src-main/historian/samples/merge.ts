import { sliceSourced, type SourcedSamples } from './chunk-table.ts';

/** Collects samples one by one, up to a known number. */
export class SourcedBuilder {
  readonly #samples: SourcedSamples;
  #length = 0;

  constructor(capacity: number) {
    this.#samples = {
      times: new Float64Array(capacity),
      values: new Float64Array(capacity),
      sources: new Uint32Array(capacity),
    };
  }

  copy(from: SourcedSamples, index: number): void {
    this.#samples.times[this.#length] = from.times[index];
    this.#samples.values[this.#length] = from.values[index];
    this.#samples.sources[this.#length++] = from.sources[index];
  }

  build(): SourcedSamples {
    return sliceSourced(this.#samples, 0, this.#length);
  }
}

export function filterSourced(samples: SourcedSamples, keep: (index: number) => boolean): SourcedSamples {
  const kept = new SourcedBuilder(samples.times.length);
  for (let i = 0; i < samples.times.length; i++) if (keep(i)) kept.copy(samples, i);
  return kept.build();
}

/** Where both have a sample at one time, the newer wins and the older is displaced. */
export function merge(
  older: SourcedSamples,
  newer: SourcedSamples,
): { merged: SourcedSamples; displaced: SourcedSamples } {
  const merged = new SourcedBuilder(older.times.length + newer.times.length);
  const displaced = new SourcedBuilder(Math.min(older.times.length, newer.times.length));
  let i = 0;
  for (let k = 0; k < newer.times.length; k++) {
    while (i < older.times.length && older.times[i] < newer.times[k]) merged.copy(older, i++);
    if (i < older.times.length && older.times[i] === newer.times[k]) displaced.copy(older, i++);
    merged.copy(newer, k);
  }
  while (i < older.times.length) merged.copy(older, i++);
  return { merged: merged.build(), displaced: displaced.build() };
}
