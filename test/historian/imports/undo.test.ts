import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deleteTags } from '../../../src-main/historian/tags/delete-tags.ts';
import { ImportWriter } from '../../../src-main/historian/imports/import-writer.ts';
import { undoImport } from '../../../src-main/historian/imports/undo-import.ts';
import { scratchHistorian, storedSamples } from '../../support/historian.ts';

const SEED = 20_260_305;
const quietly = () => undefined;

/** `columns` are `{ name, unit, samples: [time, value][] }`. With an id, that import grows. */
function store(historian, columns, id = historian.imports.begin('a.csv', 0)) {
  const writer = new ImportWriter(historian, id);
  for (const { name, unit = null, samples } of columns) {
    const texts = [
      ...new Set<string>(samples.map(([, value]) => value).filter((value) => typeof value === 'string')),
    ];
    writer.write({
      name,
      unit,
      labels: texts.length > 0 ? texts : null,
      times: Float64Array.from(samples, ([time]) => time),
      values: Float64Array.from(samples, ([, value]) =>
        typeof value === 'string' ? texts.indexOf(value) : (value ?? NaN),
      ),
    });
  }
  historian.imports.finish(id, { content: String(id), reading: '' }, writer.totals());
  return id;
}

function stateOf(historian) {
  return Object.fromEntries(
    historian.tags.list().map(({ name, unit, count }) => {
      return [name, { unit, count, samples: storedSamples(historian, name) }];
    }),
  );
}

/** The model: what is stored is the writes that are left, played in order. */
function replay(writes) {
  const entries = [...Map.groupBy(writes, ({ name }) => name)].map(([name, own]) => {
    const all = own.flatMap(({ samples }) => samples);
    const samples = [...new Map<number, unknown>(all)].sort(([a], [b]) => a - b);
    const unit = own.toSorted((a, b) => a.id - b.id).find((write) => write.unit)?.unit ?? null;
    return [name, { unit, count: samples.length, samples }];
  });
  return Object.fromEntries(entries);
}

/** Each run of a property starts empty, without the cost of a new file. */
function withEmpty(historian, work) {
  const takeBack = new Error('Take back.');
  try {
    historian.write(() => {
      work();
      throw takeBack;
    });
  } catch (error) {
    if (error !== takeBack) throw error;
  }
}

const fewTimes = fc.uniqueArray(fc.nat(14), { minLength: 1 }).map((times) => times.sort((a, b) => a - b));
/** Long enough to span chunks. */
const manyTimes = fc
  .tuple(fc.nat(12_000), fc.integer({ min: 1, max: 3 }), fc.constantFrom(1, 700, 8192, 9000, 17_000))
  .map(([from, step, length]) => Array.from({ length }, (_, i) => from + i * step));

const columnsWith = (times) =>
  fc.uniqueArray(fc.record({ name: fc.constantFrom('A', 'B', 'MODE'), times, salt: fc.nat(50) }), {
    minLength: 1,
    selector: ({ name }) => name,
  });

function valueOf(name, time, salt) {
  if (name === 'MODE') return ['AUTO', 'MAN', 'CAS', 'IMAN', 'LO'][(salt + (time % 2)) % 5];
  return (time + salt) % 7 === 0 ? null : salt + time / 8;
}

const stepsWith = (times) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom('import', 'import', 'import', 'import', 'grow', 'undo', 'undo', 'undo', 'delete'),
      pick: fc.nat(100),
      columns: columnsWith(times),
    }),
    { minLength: 4, maxLength: 12 },
  );

describe('any sequence of imports, growing imports, undos and deletions', () => {
  it.each([
    ['within a chunk', fewTimes, 400],
    ['across chunks', manyTimes, 8],
  ])('stores what the remaining writes alone would, %s', (_, times, numRuns) => {
    const historian = scratchHistorian();
    const property = fc.property(stepsWith(times), (steps) =>
      withEmpty(historian, () => {
        let writes = [];
        // As text, since a deep comparison of this many samples is slow.
        const check = () => {
          const [stored, expected] = [stateOf(historian), replay(writes)];
          expect(Object.keys(stored)).toEqual(Object.keys(expected).sort());
          for (const name in stored)
            expect(JSON.stringify(stored[name])).toBe(JSON.stringify(expected[name]));
        };
        const undo = (id) => {
          undoImport(historian, id, quietly);
          writes = writes.filter((write) => write.id !== id);
        };
        for (const { kind, pick, columns } of steps) {
          const picked = writes[pick % writes.length];
          if (picked && kind === 'undo') undo(picked.id);
          else if (picked && kind === 'delete') {
            deleteTags(historian, [picked.name], quietly);
            writes = writes.filter(({ name }) => name !== picked.name);
          } else {
            const grown = kind === 'grow' ? picked?.id : undefined;
            const written = columns.map(({ name, times: own, salt }) => ({
              name,
              unit: grown ? null : [null, 'bar', 'psi'][salt % 3],
              samples: own.map((time) => [time, valueOf(name, time, salt)]),
            }));
            const id = store(historian, written, grown);
            writes.push(...written.map((column) => ({ ...column, id })));
          }
          check();
        }
        // Peeling off the rest shows every sample that was hidden.
        for (const { id } of historian.imports.list()) {
          undo(id);
          check();
        }
        expect(writes).toEqual([]);
      }),
    );
    fc.assert(property, { seed: SEED, numRuns, endOnFailure: true });
  });
});

it('merges overlapping exports of one signal to the same samples in any order', () => {
  const historian = scratchHistorian();
  const orders = fc
    .array(fc.oneof(fewTimes, manyTimes), { minLength: 2, maxLength: 6 })
    .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length }));
  const sampleAt = (time) => [time, valueOf('A', time, 3)];
  const property = fc.property(orders, (parts) =>
    withEmpty(historian, () => {
      for (const times of parts) store(historian, [{ name: 'A', samples: times.map(sampleAt) }]);
      const union = [...new Set(parts.flat())].sort((a, b) => a - b);
      expect(JSON.stringify(storedSamples(historian, 'A'))).toBe(JSON.stringify(union.map(sampleAt)));
      expect(historian.tags.summary('A')).toMatchObject({
        count: union.length,
        from: union[0],
        to: union.at(-1),
      });
    }),
  );
  fc.assert(property, { seed: SEED, numRuns: 40 });
});

const storeA = (historian, ...values) =>
  store(historian, [{ name: 'A', samples: values.map((value, time) => [time, value]) }]);
const valuesOfA = (historian) => storedSamples(historian, 'A').map(([, value]) => value);

it('makes a tag numeric again when the import that made it text is undone', () => {
  const historian = scratchHistorian();
  storeA(historian, null, null, null);
  const text = storeA(historian, 'ON', 'OFF', 'ON');
  storeA(historian, 1, -0);
  expect(valuesOfA(historian)).toEqual(['1', '-0', 'ON']);
  undoImport(historian, text, quietly);
  expect(valuesOfA(historian)).toEqual([1, -0, null]);
});

it.each([
  [['Offline', 'Offline'], [4], [4, null]],
  [['Hors ligne', '7', 'Hors ligne'], [4.5], [4.5, 7, null]],
  [['HD5', 'HD5'], [7042], ['7042', 'HD5']],
  [['A', 'B', 'C', 'D'], [0.5], ['0.5', 'B', 'C', 'D']],
  [
    [1, 2, 3],
    ['Offline', '2.5'],
    [null, 2.5, 3],
  ],
])('stores %j and then %j as %j', (first, second, expected) => {
  const historian = scratchHistorian();
  storeA(historian, ...first);
  storeA(historian, ...second);
  expect(valuesOfA(historian)).toEqual(expected);
});

it('drops the labels that only the undone import used, and keeps those of hidden samples', () => {
  const historian = scratchHistorian();
  const first = storeA(historian, 'TYPO');
  storeA(historian, 'MAN', 'CAS');
  const last = storeA(historian, 'AUTO');
  undoImport(historian, first, quietly);
  expect(historian.tags.get('A').labels).toEqual(['MAN', 'CAS', 'AUTO']);
  undoImport(historian, last, quietly);
  expect([historian.tags.get('A').labels, valuesOfA(historian)]).toEqual([
    ['MAN', 'CAS'],
    ['MAN', 'CAS'],
  ]);
});

it('does not take an overwritten number for the code of a label', () => {
  const historian = scratchHistorian();
  storeA(historian, 1, 0);
  const outage = storeA(historian, null, null);
  const text = storeA(historian, 'ON');
  undoImport(historian, outage, quietly);
  expect(valuesOfA(historian)).toEqual(['ON', '0']);
  undoImport(historian, text, quietly);
  expect(valuesOfA(historian)).toEqual([1, 0]);
});

it('changes nothing when an undo is cancelled halfway', () => {
  const historian = scratchHistorian();
  const column = (value) => [
    { name: 'A', samples: Array.from({ length: 40_000 }, (_, time) => [time, value]) },
  ];
  store(historian, column(1));
  const second = store(historian, column(2));
  const cancelHalfway = (fraction) => {
    if (fraction > 0.5) throw new Error('Cancelled.');
  };
  expect(() => historian.write(() => undoImport(historian, second, cancelHalfway))).toThrow('Cancelled.');
  expect(new Set(valuesOfA(historian))).toEqual(new Set([2]));
  undoImport(historian, second, quietly);
  expect(new Set(valuesOfA(historian))).toEqual(new Set([1]));
});
