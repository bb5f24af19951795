import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ReadAhead } from '../../src-main/import/ahead/read-ahead.ts';
import { RowRing } from '../../src-main/import/ahead/row-ring.ts';
import { scanSegment } from '../../src-main/import/ahead/scan-segment.ts';
import { attempt, FileProblem } from '../../src-main/import/file-problem.ts';
import { PlantExport } from '../../src-main/import/plant-export.ts';
import { CsvRows } from '../../src-main/import/table/csv-rows.ts';
import { RowScanner } from '../../src-main/import/table/row-scanner.ts';
import { installation } from '../../src-main/installation.ts';
import { scratchFile } from '../support/scratch.ts';

/** Passes on the rows that were scanned ahead, and counts them. */
function counting(scanned, tally, before = undefined) {
  return {
    at(offset) {
      before?.(offset);
      const row = scanned.at(offset);
      if (row) tally.rows++;
      return row;
    },
  };
}

it('gives the same rows and problems, wherever segments and blocks are cut and whichever segments are late', () => {
  const piece = fc.constantFrom(...'1¦-2.5¦1e3¦0¦,¦,¦,¦;¦ ¦"¦""¦"a\nb"¦"7"¦\n¦\n¦\r\n¦\r¦é¦Bad'.split('¦'));
  const tally = { rows: 0 };
  const sizes = fc.record({
    segment: fc.integer({ min: 24, max: 200 }),
    block: fc.integer({ min: 1, max: 300 }),
  });
  const pieces = fc.array(piece, { maxLength: 600, size: 'max' });
  fc.assert(
    fc.property(pieces, fc.constantFrom(',', ';', ' '), sizes, fc.nat(), (parts, separator, size, late) => {
      const bytes = Buffer.from(parts.join(''));
      const read = (scanned) => {
        const blocks = [];
        for (let at = 0; at < bytes.length; at += size.block)
          blocks.push([bytes.subarray(at, at + size.block), at]);
        const rows = new CsvRows(blocks.values(), separator, '.', 1, scanned);
        const seen = [];
        const problem = attempt(() => {
          while (rows.next()) {
            const cells = Array.from({ length: rows.width }, (_, i) => `${rows.text(i)}=${rows.numbers[i]}`);
            seen.push([rows.line, rows.fraction, rows.isUnfinished, ...cells].join('¦'));
          }
        });
        return problem instanceof FileProblem ? [...seen, problem.message, problem.line] : seen;
      };
      const ring = new RowRing(size.segment);
      const scanner = new RowScanner(separator, '.');
      let next = 0;
      const scanUpTo = (offset) => {
        for (; next * size.segment <= offset; next++) {
          const buffer = Buffer.alloc(size.segment + 1);
          const end = bytes.copy(buffer, 0, next * size.segment, (next + 1) * size.segment);
          if ((next + late) % 5 > 0) scanSegment(ring.memory, next, scanner, buffer, end);
        }
      };
      expect(read(counting(ring, tally, scanUpTo))).toEqual(read(undefined));
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(tally.rows).toBeGreaterThan(3000);
});

describe('with a thread', () => {
  const SEGMENT_BYTES = 8192;
  const ROWS = 12_000;
  const COLUMNS = {
    Flow: (row) => (row / 7).toFixed(3),
    Note: (row) => (row % 9 ? 'Auto' : `"Man,\r\n${row},1,2,""3""\n${row % 4}"`),
    Level: (row) => (row % 500 === 499 ? 'I/O Timeout' : -row),
    Gappy: (row) => (row % 3 ? '' : '"1.5"'),
    ...Object.fromEntries([...'ABCDE'].map((name, i) => [name, () => (i === 4 ? 1 : '')])),
  };
  const table = (columns = {}, last = '') => {
    const cells = Object.values({ ...COLUMNS, ...columns });
    const line = (row) => (row % 1000 === 999 ? 'no time,1,2,3,4' : [row, ...cells.map((cell) => cell(row))]);
    const lines = Array.from({ length: ROWS }, (_, row) => line(row));
    return `\ufeff${[`Time (s),${Object.keys(COLUMNS)}`, ...lines, last].join('\r\n')}`;
  };

  /** All that a reading gives, and each time that it starts. */
  function outcomeOf(path, ahead) {
    const events = [];
    const read = (source) => {
      const fingerprint = source.beginFingerprint(() => undefined);
      const warnings = source.read(
        ({ name, labels, times, values }) => events.push([name, labels, times, values].join('|')),
        (fraction) => events.push(fraction),
      );
      return { warnings, fingerprint: fingerprint.finish() };
    };
    try {
      return { events, ...PlantExport.use({ path, name: 'plant.csv', ahead }, {}, read) };
    } catch (error) {
      return { events, message: error.message };
    }
  }

  /** Its reader waits for each segment, which a real one never does, so that the thread's rows are sure to be used. */
  function awaitedThread(tally, { lastSegment = Infinity, script = installation.readAheadWorker } = {}) {
    const thread = new ReadAhead(script, SEGMENT_BYTES);
    const deadline = Date.now() + 60_000;
    let closing;
    onTestFinished(() => thread.close());
    return {
      hash: (...request) => thread.hash(...request),
      scan(...request) {
        const ring = thread.scan(...request);
        const { header } = ring.memory;
        const hasScanned = (segment) =>
          header.subarray(0, -1).some((_, slot) => Atomics.load(header, slot) >= segment);
        tally.scans++;
        return counting(ring, tally, (offset) => {
          const segment = Math.floor(offset / SEGMENT_BYTES);
          if (segment > lastSegment) closing ??= thread.close();
          while (!closing && !hasScanned(segment) && Date.now() < deadline)
            Atomics.wait(header, 0, header[0], 1);
        });
      },
    };
  }

  it.each([
    ['quotes, line breaks, text and unreadable rows', table(), 1],
    ['a last line that is cut off', table({}, '12000,1'), 1],
    ['a quotation mark that never closes', table({}, '12000,"1,2,3,4'), 1],
    ['a column whose kind is overturned', table({ Level: (row) => (row < 8500 ? 'Open' : row) }), 2],
    ['a late decimal mark', table({ Flow: (row) => (row < 5000 ? row : `${row}.5`), Gappy: () => '' }), 2],
  ])('reads the same of %s', (_, text, scans) => {
    const path = scratchFile(text);
    const tally = { rows: 0, scans: 0 };
    expect(outcomeOf(path, awaitedThread(tally))).toEqual(outcomeOf(path, undefined));
    expect(tally.rows).toBeGreaterThan(ROWS / 2);
    expect(tally.scans).toBe(scans);
  });

  it("reads the same with the build's script", () => {
    const path = scratchFile(table());
    const tally = { rows: 0, scans: 0 };
    const script = join(import.meta.dirname, '../../out/main/ahead.js');
    expect(outcomeOf(path, awaitedThread(tally, { script }))).toEqual(outcomeOf(path, undefined));
    expect(tally.rows).toBeGreaterThan(ROWS / 2);
  });

  it('reads the same if the thread dies midway', () => {
    const path = scratchFile(table());
    const tally = { rows: 0, scans: 0 };
    expect(outcomeOf(path, awaitedThread(tally, { lastSegment: 5 }))).toEqual(outcomeOf(path, undefined));
    expect(tally.rows).toBeGreaterThan(0);
    expect(tally.rows).toBeLessThan(ROWS);
  });

  it('reads the same if the thread cannot start', async () => {
    const path = scratchFile(table());
    const thread = new ReadAhead(scratchFile('throw new Error();', 'broken.js'));
    expect(outcomeOf(path, thread)).toEqual(outcomeOf(path, undefined));
    await thread.close();
  });

  it('hashes the prefix and no more of the file than was there', async () => {
    const thread = new ReadAhead(installation.readAheadWorker);
    const descriptor = openSync(scratchFile('bc, and a later line'), 'r');
    const hashed = thread.hash({ descriptor, size: 2 }, 'a');
    while (!hashed()) await setTimeout(5);
    await thread.close();
    closeSync(descriptor);
    // The standard's example, "abc".
    expect(hashed()).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
  });
});
