import { ExpressionError } from './expression-error.ts';
import type { ExpressionGraph, NodeId } from './graph.ts';
import { nearestName } from './nearest-name.ts';
import { partsOf, type Expression, type Name } from './syntax.ts';

const NAMES_LISTED = 12;

/** Adds a syntax tree to the graph. A name may stand for any node: a variable, a constant or an earlier expression. */
export function addExpression(
  graph: ExpressionGraph,
  expression: Expression,
  scope: ReadonlyMap<string, NodeId>,
): NodeId {
  const stack: NodeId[] = [];
  for (const part of partsOf(expression)) {
    if (part.kind === 'number') stack.push(graph.constant(part.value));
    else if (part.kind === 'name') stack.push(lookUp(part, scope));
    else {
      const operands = stack.splice(-part.operands.length);
      if (part.operator === '>') stack.push(graph.apply('<', ...operands.reverse()));
      else if (part.operator === '>=') stack.push(graph.apply('<=', ...operands.reverse()));
      else stack.push(graph.apply(part.operator, ...operands));
    }
  }
  return stack[0];
}

function lookUp({ name, offset }: Name, scope: ReadonlyMap<string, NodeId>): NodeId {
  const id = scope.get(name);
  if (id !== undefined) return id;
  const nearest = nearestName(name, scope.keys());
  let remedy = 'Define it first.';
  if (nearest !== undefined) remedy = `Did you mean "${nearest}"?`;
  else if (scope.size > 0 && scope.size <= NAMES_LISTED)
    remedy = `Define it first, or use one of ${[...scope.keys()].join(', ')}.`;
  throw new ExpressionError(`"${name}" is not defined. ${remedy}`, offset);
}
