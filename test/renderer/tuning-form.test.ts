import { expect, it } from 'vitest';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import { standingOf } from '../../src-renderer/estimators/tuning/standing.ts';
import { suggestTuning } from '../../src-renderer/estimators/tuning/suggest-tuning.ts';
import { readTuningRequest } from '../../src-renderer/estimators/tuning/tuning-form.ts';
import { BINDINGS, TANK } from '../support/estimators.ts';

function suggested(consistency, tags: string[] = [], text = TANK) {
  const verdict = { consistency, headline: '', advice: '' };
  const subject = { model: readModel(text), bindings: BINDINGS, tracked: [], isSimulated: false, verdict };
  return readTuningRequest(suggestTuning(subject, tags).form, subject);
}

it('suggests a method from the tags, the verdict and the parameters', () => {
  expect(suggested('biased', ['Tank.level.EST', 'level.LAB'])).toEqual({
    method: 'preferential',
    prefer: [{ expression: 'level', column: 'level.LAB' }],
  });
  expect(suggested('biased', ['Tank.level.EST'])).toMatchObject({ method: 'fit', parameters: ['keep'] });
  expect(suggested('overconfident').method).toBe('parameter-covariance');
  expect(suggested('too-cautious').method).toBe('em');
  expect(suggested('overconfident', [], TANK.replace(/keep: \{.*?\}/, 'keep: 0.9')).method).toBe('em');
});

it.each([
  [{ bindings: [{ name: 'feed', tag: null, constant: 1 }, ...BINDINGS.slice(1)] }, 'tags'],
  [{ settings: { filter: 'ukf', gate: 4 } }, 'filter and gate'],
  [{ settings: { track: ['keep'] } }, 'tracked parameters'],
  [{ runsWhen: '{Feed} > 0' }, 'running condition'],
])('neither applies nor undoes a tuning over %j', (change, changed) => {
  const input = { text: 'given', bindings: BINDINGS, settings: {} };
  const tuning = { input, output: { ...input, result: { text: 'tuned' } } };
  for (const [text, state] of [
    ['given', 'ready'],
    ['tuned', 'applied'],
  ]) {
    expect(standingOf(tuning, { ...input, text, bindings: BINDINGS.toReversed() })).toEqual({ state });
    expect(standingOf(tuning, { ...input, text, ...change })).toEqual({ state: 'outdated', changed });
  }
});
