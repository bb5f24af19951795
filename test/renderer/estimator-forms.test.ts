import { Text } from '@codemirror/state';
import { describe, expect, it } from 'vitest';
import { roundTicks } from '../../src-renderer/charts/round-ticks.ts';
import { emptyDraft, freshText, isEdited, versionDraft } from '../../src-renderer/estimators/build/draft.ts';
import { readRequest } from '../../src-renderer/estimators/build/run-request.ts';
import { histogramPlot } from '../../src-renderer/estimators/diagnostics/diagnostic-plots.ts';
import { rangeOf } from '../../src-renderer/estimators/editor/problem-range.ts';
import { estimatorReading } from '../../src-renderer/estimators/estimator-reading.ts';

const model = {
  isLinear: true,
  isContinuous: false,
  inputs: ['constructor'],
  outputs: [{ name: 'level' }],
  parameters: [{ name: 'k' }],
};
const tagsNamed = (...names) => new Map(names.map((name) => [name, { name, from: 0, to: 60_000 }]));
const request = (fields, ...tags) =>
  readRequest({ ...emptyDraft(), usual: [['constructor', '2']], ...fields }, model, tagsNamed(...tags));

describe('the form of an estimator', () => {
  it('simulates with the usual values until an output is bound', () => {
    expect(request({})).toMatchObject({
      bindings: [
        { name: 'constructor', tag: null, constant: 2 },
        { name: 'level', tag: null },
      ],
      data: { from: 'simulation', steps: 500 },
      filters: [{ filter: 'kf' }],
    });
    expect(request({}, 'level', 'constructor')).toMatchObject({
      bindings: [{ tag: 'constructor' }, { tag: 'level' }],
      data: { from: 'tags' },
    });
  });

  it('lets what is typed overrule a tag of the same name', () => {
    const typed = [
      ['constructor', '1,5'],
      ['level', ''],
    ];
    expect(request({ typed }, 'level', 'constructor').bindings).toEqual([
      { name: 'constructor', tag: null, constant: 1.5 },
      { name: 'level', tag: null },
    ]);
  });

  it('asks what a constant of "1,200" means', () => {
    expect(() => request({ typed: [['constructor', '1,200']] }, 'level')).toThrow('1200 or 1.2?');
  });

  it('gives each filter only its own options, and drops what the model no longer has', () => {
    const fields = {
      filters: ['pf', 'hybrid', 'enkf', 'ukf'],
      members: '40',
      particles: '5,000',
      inflation: '1,05',
      track: ['gone', 'k'],
    };
    expect(request(fields).filters).toMatchObject([
      { filter: 'ukf', members: undefined, inflation: 1, track: ['k'] },
      { filter: 'enkf', members: 40, inflation: 1.05 },
      { filter: 'pf', members: 5000, inflation: 1 },
    ]);
  });

  it.each([
    [{ usual: [] }, 'Give constructor a tag or a number'],
    [{ typed: [['level', '3']] }, 'no tag of numbers named “3”'],
    [{ filters: [] }, 'at least one filter'],
    [{ steps: '2.5' }, 'whole number'],
    [{ filters: ['enkf'], inflation: '0.9' }, 'from 1 to 2'],
  ])('refuses %j', (fields, message) => expect(() => request(fields)).toThrow(message));

  it('reads a deployed version back unchanged', () => {
    const bindings = [
      { name: 'constructor', tag: null, constant: 1e-7 },
      { name: 'level', tag: 'LI1' },
    ];
    const settings = { filter: 'pf', members: 300, inflation: 1, gate: 4, track: ['k'], seed: 7 };
    const read = request(versionDraft({ text: 'a', bindings, settings }), 'LI1', 'level');
    expect([read.bindings, read.filters]).toEqual([bindings, [settings]]);
  });

  it('does not take Windows line ends for an edit', () => {
    expect(isEdited({ ...freshText('a\r\nb'), text: 'a\nb' })).toBe(false);
    expect(isEdited({ ...freshText('a\r\nb'), text: 'a\nc' })).toBe(true);
  });
});

it('underlines a mistake inside the text, even one that points past it', () => {
  const text = Text.of(['rate: a +', 'min: 0']);
  expect(rangeOf({ line: 2, column: 1, length: 3 }, text)).toEqual({ from: 10, to: 13 });
  expect(rangeOf({ line: 1, column: 10, length: 0 }, text)).toEqual({ from: 8, to: 9 });
  expect(rangeOf({ line: 9, column: 6, length: 50 }, text)).toEqual({ from: 15, to: 16 });
});

it.each([
  [5.2, 14.8, ['6', '8', '10', '12', '14']],
  [0.48, 1.62, ['0.5', '1', '1.5']],
  [-0.31, 0.02, ['-0.2', '0']],
])('gives a short axis from %d to %d at least two ticks', (min, max, labels) => {
  expect(roundTicks(min, max, 2).map(({ label }) => label)).toEqual(labels);
});

it('draws the histogram and the normal curve with the same area', () => {
  const areas = histogramPlot({ histogram: [1, 0, 7, 30, 25, 9, 2, 0] }).lines.map(({ curve: { x, y } }) =>
    x.slice(1).reduce((sum, end, index) => sum + ((end - x[index]) * (y[index] + y[index + 1])) / 2, 0),
  );
  expect(areas).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
});

describe('an estimator’s reading', () => {
  const now = Date.UTC(2026, 0, 1);
  const verdictOf = (consistency) => ({ verdict: { consistency, headline: 'So.', advice: 'Do.' } });
  const states = [{ name: 'S', unit: 'g/L', value: 5, deviation: 0.5, lower: 4.02, upper: 5.98 }];
  const running = {
    isRunning: true,
    problem: null,
    time: now,
    staleAfterMs: 60_000,
    states,
    outputs: [],
    ...verdictOf('consistent'),
  };
  const shown = { value: '5.0', interval: '4.0 to 6.0' };

  it.each([
    [{}, 'Consistent', { ...shown, isDoubtful: false }],
    [verdictOf('too-cautious'), 'Too cautious', { ...shown, isDoubtful: false }],
    [verdictOf('overconfident'), 'Overconfident', { ...shown, isDoubtful: true }],
    [{ time: now - 61_000 }, 'Stale', null],
    [{ time: now - 61_000, ...verdictOf('diverging') }, 'Diverging', null],
    [
      { states: [{ ...states[0], lower: 4.5 }] },
      'Consistent',
      { interval: expect.stringMatching(/^4\.50? to/) },
    ],
    [{ isIdle: true, time: now - 61_000 }, 'Not running', null],
    [{ isRunning: false }, 'Paused', null],
    [{ problem: 'A tag is missing.' }, 'Cannot run', null],
  ])('for %j is %s', (change, state, figure) => {
    expect(estimatorReading({ ...running, ...change }, now).states).toMatchObject([{ state, figure }]);
  });
});
