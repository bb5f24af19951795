import { expect, it } from 'vitest';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import { suggestTuning } from '../../src-renderer/estimators/tuning/suggest-tuning.ts';
import { readTuningRequest } from '../../src-renderer/estimators/tuning/tuning-form.ts';
import { BINDINGS, TANK } from '../support/estimators.ts';

function suggested(consistency, tags: string[] = [], text = TANK) {
  const verdict = { consistency, headline: '', advice: '' };
  const subject = { model: readModel(text), bindings: BINDINGS, isSimulated: false, verdict };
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
