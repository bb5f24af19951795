import { addExpression } from '../../../src-main/engines/expressions/add-expression.ts';
import { compileKernel } from '../../../src-main/engines/expressions/compile.ts';
import { jacobian } from '../../../src-main/engines/expressions/differentiate.ts';
import { ExpressionGraph } from '../../../src-main/engines/expressions/graph.ts';
import { parseExpression } from '../../../src-main/engines/expressions/parse.ts';

/** `at` gives the value, then the derivative by each name. */
export function compiled(text: string, names = ['x', 'y']) {
  const graph = new ExpressionGraph();
  const scope = new Map(names.map((name, i) => [name, graph.variable(0, i)]));
  const root = addExpression(graph, parseExpression(text), scope);
  const kernel = compileKernel(graph, [root, ...jacobian(graph, [root], [...scope.values()])], 1);
  const at = (...values: number[]) => {
    const out = new Float64Array(1 + names.length);
    kernel(Float64Array.from(values), out);
    // Adding 0 turns -0 into 0.
    return Array.from(out, (value) => value + 0);
  };
  return { kernel, at };
}
