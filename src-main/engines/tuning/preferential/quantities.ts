import { InputError } from '../../../../src-shared/api/errors.ts';
import type { ModelSpec } from '../../../../src-shared/estimators/model.ts';
import type { CompiledKernel } from '../../expressions/compile.ts';
import { ExpressionError } from '../../expressions/expression-error.ts';
import { Equations } from '../../models/equations.ts';
import { trackedStates } from '../../models/tracking.ts';

/** Expressions of a model's names, as a kernel of its state, inputs and parameters. `owner` names the model in a mistake. */
export function compileQuantities(
  spec: ModelSpec,
  expressions: string[],
  owner: string,
  track: string[] = [],
): CompiledKernel {
  const states = [...spec.states, ...trackedStates(spec, track)];
  const equationsOf = (chosen: string[]): Equations =>
    new Equations({ ...spec, outputs: chosen.map((expression) => ({ name: '', expression })) }, states);
  const isState = (expression: string): boolean => spec.states.some(({ name }) => name === expression);
  for (const expression of expressions.filter((candidate) => !isState(candidate))) {
    try {
      equationsOf([expression]);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw new InputError(`"${expression}" cannot be worked out from ${owner}. ${error.message}`);
    }
  }
  const equations = equationsOf(expressions);
  return equations.compile(equations.outputs);
}
