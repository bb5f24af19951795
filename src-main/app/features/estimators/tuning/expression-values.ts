import type { ModelSpec } from '../../../../../src-shared/estimators/model.ts';
import type { TuningRequest } from '../../../../../src-shared/estimators/tuning-request.ts';
import { compileQuantities } from '../../../../engines/tuning/preferential/quantities.ts';

export const preferredExpressions = (request: TuningRequest): string[] =>
  request.method === 'preferential' ? request.prefer.map(({ expression }) => expression.trim()) : [];

/** Evaluates expressions of a model's names. Each call returns the same array. */
export function expressionValues(
  spec: ModelSpec,
  expressions: string[],
  track: string[] = [],
): (state: Float64Array, inputs: Float64Array) => Float64Array {
  const values = new Float64Array(expressions.length);
  if (expressions.length === 0) return () => values;
  const evaluate = compileQuantities(spec, expressions, 'the model', track);
  const parameters = Float64Array.from(spec.parameters, ({ value }) => value);
  return (state, inputs) => (evaluate(state, inputs, parameters, values), values);
}
