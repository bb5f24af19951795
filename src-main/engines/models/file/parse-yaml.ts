import { Composer, Lexer, Parser, visit, type CST, type ParsedNode, type YAMLError } from 'yaml';

export interface YamlMistake {
  offset: number;
  length: number;
  message: string;
}

const LONGEST_FILE = 1_000_000;
const DEEPEST_NESTING = 20;

const QUOTE_IT = 'Put the text in quotes.';
const LINE_UP = 'Give each entry a line of its own, as "key: value", and line it up with its neighbours.';
const EXPLANATIONS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'This line is indented with a tab. Use spaces.',
  BLOCK_AS_IMPLICIT_KEY: `There are two keys in one entry. ${LINE_UP} If the colon is part of a text, quote the text.`,
  MULTILINE_IMPLICIT_KEY: `A colon, or the space after it, is missing here. ${LINE_UP}`,
  BAD_SCALAR_START: `YAML reserves this character. ${QUOTE_IT}`,
  BAD_DQ_ESCAPE: 'A backslash starts an escape inside double quotes. Use single quotes.',
};

/** Every scalar stays text, so that names such as `null` and `1e3` mean themselves. */
export function parseYaml(text: string): { root: ParsedNode | null; mistake?: YamlMistake } {
  const refuse = (offset: number, message: string, length = 1): ReturnType<typeof parseYaml> => ({
    root: null,
    mistake: { offset, length, message },
  });
  if (text.length > LONGEST_FILE)
    return refuse(
      0,
      'This has over a million characters, which is too long for a model. Check that it is the model file.',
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

  // Errors after the first mostly follow from it.
  const [error] = document.errors.toSorted((a, b) => a.pos[0] - b.pos[0]);
  if (error) return refuse(error.pos[0], explain(error), error.pos[1] - error.pos[0]);
  if (second) return refuse(second.range[0], 'A second document starts here. Keep one model in a file.', 3);
  let aliasAt: number | undefined;
  visit(document, { Alias: (_, { range }) => void (aliasAt ??= range?.[0]) });
  if (aliasAt !== undefined)
    return refuse(
      aliasAt,
      'A leading * makes a YAML alias, which a model cannot have. Write the value out, or name it under "let".',
    );
  return { root: document.contents };
}

function explain({ code, message }: YAMLError): string {
  const known = EXPLANATIONS[code];
  if (known) return known;
  const bracket = /end with a ([\]}])/.exec(message)?.[1];
  if (bracket)
    return `A bracket before this is still open. Close it with ${bracket}, or indent this line further.`;
  if (message.includes('Missing closing')) return 'A quote is still open here. Close it.';
  if (message.includes('Implicit map keys'))
    return `A colon, or the space after it, is missing here. ${LINE_UP}`;
  if (code === 'BAD_INDENT') return `The indentation is uneven. ${LINE_UP}`;
  return `This is not valid YAML (${message.slice(0, 100)}). Check the brackets, commas and indentation, and put unusual text in quotes.`;
}
