import { Composer, Lexer, Parser, visit, type CST, type ParsedNode } from 'yaml';
import { explainYaml, type YamlMistake } from './explain-yaml.ts';

const LONGEST_FILE = 1_000_000;
const DEEPEST_NESTING = 20;

const ALIAS_REMEDIES = {
  model: 'Write the value out, or name it under "let".',
  study: 'Write the value out.',
};

/** The scalars that count as numbers. */
export const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Every scalar stays text, so that names such as `null` and `1e3` mean themselves. */
export function parseYaml(
  text: string,
  kind: 'model' | 'study',
): { root: ParsedNode | null; mistake?: YamlMistake } {
  const refuse = (offset: number, message: string, length = 1): ReturnType<typeof parseYaml> => ({
    root: null,
    mistake: { offset, length, message },
  });
  if (text.length > LONGEST_FILE)
    return refuse(
      0,
      `This has over a million characters, which is too long for a ${kind}. Check that it is the ${kind} file.`,
    );

  // The composer recurses, so the depth is checked before it starts.
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > DEEPEST_NESTING)
      return refuse(
        parser.offset - 1,
        `This is nested over ${DEEPEST_NESTING} deep. Check the brackets and the indentation.`,
      );
  }
  tokens.push(...parser.end());
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false });
  const [document, second] = composer.compose(tokens, true, text.length);

  const mistake = explainYaml(document, text);
  if (mistake) return { root: null, mistake };
  if (second) return refuse(second.range[0], `A second document starts here. Keep one ${kind} in a file.`, 3);
  let aliasAt: number | undefined;
  visit(document, { Alias: (_, { range }) => void (aliasAt ??= range?.[0]) });
  if (aliasAt !== undefined)
    return refuse(
      aliasAt,
      `A leading * makes a YAML alias, which a ${kind} cannot have. ${ALIAS_REMEDIES[kind]}`,
    );
  return { root: document.contents };
}
