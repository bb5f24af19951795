import { ExpressionError } from './expression-error.ts';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  offset: number;
}

const LONGEST_TEXT = 20_000;
const LONGEST_NAME = 100;

const NAME = /[\p{L}_][\p{L}\p{M}\d_]*/uy;
const PATTERNS = [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ['name', NAME],
  ['symbol', /[<>=!]=|\*(?!\*)|[-+/^<>(),]/y],
] as const;

/** What people bring from other languages and from printed pages. */
const REMEDIES: [found: RegExp, remedy: string][] = [
  [/\*\*|[²³]/y, 'Write ^ for a power, as in x^2.'],
  [/=[<>]?/y, 'Compare with ==, <= or >=, and leave out the left side of an equation.'],
  [/[×·⋅∗]/y, 'Write * to multiply.'],
  [/÷/y, 'Write / to divide.'],
  [/[−–—]/y, 'Write a plain - to subtract.'],
  [/[≤≥≠]/y, 'Write <=, >= or != to compare.'],
  [/[[\]{}]/y, 'Use round brackets.'],
  [/;/y, 'Put commas between the arguments of a function.'],
  [/&&?/y, 'Multiply conditions that must both hold, as in (a > 0) * (b > 0).'],
  [/\|\|/y, 'Add conditions of which one must hold, as in (a > 0) + (b > 0).'],
  [/\|/y, 'Write abs(x) for the size of x.'],
  [/[?:]/y, 'Write if(condition, then, otherwise) to choose.'],
  [/\./y, 'Write * to multiply. A name holds only letters, digits and _.'],
];

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** Whether an expression could refer to something by this name. */
export function isName(text: string): boolean {
  return text.length <= LONGEST_NAME && matchAt(NAME, text, 0) === text;
}

export function tokenize(text: string): Token[] {
  if (text.length > LONGEST_TEXT)
    throw new ExpressionError(
      `The expression has over ${LONGEST_TEXT} characters. Shorten it.`,
      LONGEST_TEXT,
    );
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length;) {
    const space = matchAt(/\s+/y, text, offset);
    if (space === undefined) tokens.push(tokenAt(text, offset));
    offset += (space ?? tokens[tokens.length - 1].text).length;
  }
  return [...tokens, { kind: 'end', text: '', offset: text.trimEnd().length }];
}

function tokenAt(text: string, offset: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    const found = matchAt(pattern, text, offset);
    if (found === undefined) continue;
    if (kind === 'name' && !isName(found))
      throw new ExpressionError(`This name has over ${LONGEST_NAME} characters. Shorten it.`, offset);
    if (kind === 'number' && !Number.isFinite(Number(found)))
      throw new ExpressionError('This number is too large. Keep it under 1e308.', offset);
    return { kind, text: found, offset };
  }
  const [pattern, remedy] = REMEDIES.find(([found]) => matchAt(found, text, offset)) ?? [
    /./suy,
    'Remove it.',
  ];
  throw new ExpressionError(`"${matchAt(pattern, text, offset)}" has no meaning here. ${remedy}`, offset);
}
