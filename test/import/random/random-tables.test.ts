import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../src-shared/api/errors.ts';
import { readPath } from '../../support/reading.ts';
import { scratchFile } from '../../support/scratch.ts';
import { isThorough } from '../../support/thorough.ts';
import { randomTable, writeTable } from './random-table.ts';

/** The option that answers each question that a table may leave open. */
const answersFor = ({ date, decimalMark }) => ({
  dateOrder: date === 'monthFirst' ? 'mdy' : 'dmy',
  decimal: decimalMark === '.' ? 'point' : 'comma',
  quality: 'zero',
});

function readAnswering(path, options, answers, onQuestion) {
  try {
    return readPath(path, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const option = error.question?.option;
    if (!option) return error;
    expect(options).not.toHaveProperty(option);
    onQuestion();
    return readAnswering(path, { ...options, [option]: answers[option] }, answers, onQuestion);
  }
}

it('reads a random table exactly, or refuses it with its cause', { timeout: 900_000 }, () => {
  const numRuns = isThorough ? 20_000 : 400;
  const path = scratchFile('');
  let [refusals, questions] = [0, 0];
  fc.assert(
    fc.property(randomTable, (table) => {
      const { text, bytes, timezone, samples, units } = writeTable(table);
      writeFileSync(path, bytes);
      const read = readAnswering(path, { timezone }, answersFor(table), () => questions++);
      if (read instanceof InputError) {
        // Under a header that is not known, rising numbers may as well be a meter's.
        expect([table.time, read.message], text).toEqual([
          'epoch',
          expect.stringMatching(/line \d+: no column holds a time/),
        ]);
        refusals++;
      } else expect({ samples: read.samples, units: read.units }, text).toEqual({ samples, units });
    }),
    { seed: 20260317, numRuns },
  );
  expect(refusals).toBeLessThan(0.1 * numRuns);
  expect(questions).toBeLessThan(0.2 * numRuns);
});
