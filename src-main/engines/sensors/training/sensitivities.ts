import type { Member } from '../../../../src-shared/sensors/sensor-file.ts';
import type { InputSensitivity } from '../../../../src-shared/sensors/training.ts';
import { evenChoice, leastBy } from '../../numerics/sequences.ts';
import { sharesOf } from '../member-run.ts';
import { predictorOf } from '../regressor.ts';
import { designMatrixOf, windowsOf, type TrainingSet } from './training-set.ts';

const MOST_ROWS = 100;
/** In deviations of the input. */
const FINITE_DIFFERENCE_STEP = 0.5;

/** For each input of the set, how far the estimate moves when that input is perturbed at all its lags. */
export function sensitivitiesOf(set: TrainingSet, members: Member[], labs: number[]): InputSensitivity[] {
  const effects = set.inputs.map(() => ({ share: 0, signed: 0 }));
  const shares = sharesOf(members);
  for (const [index, member] of members.entries()) {
    const { rows, width, targets } = designMatrixOf(set, member, evenChoice(labs, MOST_ROWS));
    const predict = predictorOf(member.regressor, set.target.log);
    const sizes = effects.map((effect, input) => {
      if (!member.terms.some((term) => term.input === input)) return 0;
      const perturbed = (row: number, by: number): number =>
        predict(
          rows
            .subarray(row * width, (row + 1) * width)
            .map((value, j) => value + (member.terms[j]?.input === input ? by : 0)),
        );
      const delta = FINITE_DIFFERENCE_STEP * set.about[input].deviation;
      const moves = targets.map((_, row) => perturbed(row, delta) - perturbed(row, -delta) || 0);
      effect.signed += moves.reduce((total, move) => total + move, 0);
      return moves.reduce((total, move) => total + Math.abs(move), 0);
    });
    const total = sizes.reduce((a, b) => a + b);
    sizes.forEach((size, input) => (effects[input].share += (shares[index] * size) / total || 0));
  }
  const windows = windowsOf(members.flatMap(({ terms }) => terms));
  const each = effects.map(({ share, signed }, input): InputSensitivity => {
    const { first, last } = windows.find((window) => window.input === input) ?? { first: 0, last: 0 };
    return {
      input: set.about[input].name,
      share,
      direction: signed < 0 ? 'falls' : 'rises',
      delayMs: first * set.timeline.step,
      windowMs: (last - first) * set.timeline.step,
    };
  });
  // A text tag is an input for each of its values.
  return Array.from(Map.groupBy(each, ({ input }) => input).values(), (parts) => ({
    ...leastBy(parts, ({ share }) => -share),
    share: parts.reduce((total, { share }) => total + share, 0),
  }));
}
