import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Recipe } from '../../../../src-shared/sensors/training.ts';
import { addExpression } from '../../expressions/add-expression.ts';
import { ExpressionError } from '../../expressions/expression-error.ts';
import type { NodeId } from '../../expressions/graph-node.ts';
import { ExpressionGraph } from '../../expressions/graph.ts';
import { parseExpression } from '../../expressions/parse.ts';
import { namesIn } from '../../expressions/syntax.ts';
import { lineAndColumn } from '../../yaml/wording.ts';

export type Formula = NonNullable<Recipe['formula']>;

/** Its kernels take a row of variables, and then the parameters. */
export interface FormulaGraph {
  graph: ExpressionGraph;
  value: NodeId;
  parameters: NodeId[];
}

/** The names in a formula, from left to right. */
export function formulaNames(text: string): string[] {
  return withPlace(text, () => namesIn(parseExpression(text)).map(({ name }) => name));
}

export function formulaGraph(text: string, variables: string[], parameterNames: string[]): FormulaGraph {
  const graph = new ExpressionGraph();
  const scope = new Map(variables.map((name, i) => [name, graph.variable(0, i)]));
  const parameters = parameterNames.map((_, k) => graph.variable(1, k));
  parameterNames.forEach((name, k) => scope.set(name, parameters[k]));
  return {
    graph,
    parameters,
    value: withPlace(text, () => addExpression(graph, parseExpression(text), scope)),
  };
}

function withPlace<Result>(text: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const { line, column } = lineAndColumn(text, error.offset);
    throw new InputError(`Formula, ${line > 1 ? `line ${line}, ` : ''}column ${column}: ${error.message}`);
  }
}
