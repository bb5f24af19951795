import { isCollection, isScalar, visit, type Document, type YAMLError } from 'yaml';

export interface YamlMistake {
  offset: number;
  length: number;
  message: string;
}

const LINE_UP = 'Give each entry a line of its own, as "key: value", and line it up with its neighbours.';
const UNEVEN = `The indentation is uneven, here or above. ${LINE_UP}`;

/** Patterns of the library's error code and message. */
const EXPLANATIONS: [RegExp, string][] = [
  [/^TAB_AS_INDENT/, 'This line is indented with a tab. Use spaces.'],
  [
    /^BLOCK_AS_IMPLICIT_KEY/,
    'There are two keys on this line. Give each its own, or put the text in quotes.',
  ],
  [
    /^MULTILINE_IMPLICIT_KEY|Implicit map keys/,
    `A colon, or the space after it, is missing here. ${LINE_UP}`,
  ],
  [/^BAD_SCALAR_START/, 'YAML reserves this character. Put the text in quotes.'],
  [/^BAD_DQ_ESCAPE/, 'A backslash starts an escape inside double quotes. Use single quotes.'],
  [/^BAD_INDENT/, UNEVEN],
  [
    /block-seq-ind on same line/,
    'A dash and a space start a list in YAML. For a minus sign, remove the space.',
  ],
  [
    /at node end/,
    'Nothing can follow a closing quote, ] or }. Quote the whole value, and use round brackets in expressions.',
  ],
];

/** The document's first error, if it has any. The others mostly follow from it. */
export function explainYaml(document: Document, text: string): YamlMistake | undefined {
  const errors = document.errors.toSorted((a, b) => a.pos[0] - b.pos[0]);
  if (errors.length === 0) return undefined;
  const [{ code, message, pos }] = errors;
  const unclosed = /Missing closing|end with a [\]}]/.test(message)
    ? findUnclosed(document, text)
    : undefined;
  return (
    unclosed ??
    findOverIndented(errors, text) ?? {
      offset: pos[0],
      length: pos[1] - pos[0],
      message:
        EXPLANATIONS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ??
        `This is not valid YAML (${message.slice(0, 100)}). Check the brackets, commas and indentation, and put unusual text in quotes.`,
    }
  );
}

/** YAML reports where it gave up, which may be far below the opening. */
function findUnclosed(document: Document, text: string): YamlMistake | undefined {
  let mistake: YamlMistake | undefined;
  visit(document, (_, node) => {
    const isEnclosed = isCollection(node) ? node.flow : isScalar(node) && node.type?.startsWith('QUOTE');
    if (!isEnclosed || !(isCollection(node) || isScalar(node)) || !node.range) return;
    const [offset, end] = node.range;
    const closing = { '[': ']', '{': '}', '"': '"', "'": "'" }[text[offset]];
    if (!closing || text[end - 1] === closing) return;
    const message = `This ${text[offset]} is still open. Close it with ${closing}, or indent the lines that continue it.`;
    mistake = { offset, length: 1, message };
    return visit.BREAK;
  });
  return mistake;
}

/** A key that is indented too far reads as the end of the value above it. */
function findOverIndented(errors: YAMLError[], text: string): YamlMistake | undefined {
  const [first, second] = errors;
  const joined = [first, second].find((error) => error?.code === 'MULTILINE_IMPLICIT_KEY');
  if (
    !joined ||
    second?.pos[0] !== first.pos[0] ||
    ![first, second].some(({ code }) => code === 'BLOCK_AS_IMPLICIT_KEY')
  )
    return undefined;
  const end = joined.pos[1];
  const { length } = text.slice(text.lastIndexOf('\n', end - 1), end).trimStart();
  return { offset: end - length, length, message: UNEVEN };
}
