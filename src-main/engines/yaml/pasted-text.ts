const FENCE = /^\s*(?:`{3,}|~{3,})\s*([\w-]*)\s*$/;
const YAML_LABELS = ['', 'yaml', 'yml', 'text', 'plaintext'];
/** Ours begin in lower case, and a sentence such as "Note: ..." does not. */
const KEY_OR_INDENTED = /^(?:[a-z]\w*:(?:\s|$)|\s+\S+:(?:\s|$)|\s*$|#)/;
const MAIL_QUOTE = /^(?:>\s?)*>/;

const QUOTED = /((?<![^\s[{,:])(?:"(?:[^"\\]|\\.)*"|'[^']*'))/;
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF]/g;
const SPACES = /\p{Zs}+/gu;
const CURLY_QUOTED = /(?<=^|[\s[{,])(?:[“„]([^“”"\\]*)[”“]|‘([^‘’"\\]*)’)(?=\s*(?:$|[,\]}#:]))/g;
const DASH_AS_MINUS = /(?<=[:,]\s+|[[,]|[\d.]e|^\s*-\s+)[−–‑](?=\.?\d)/gi;
const EQUATION = /\b(?:rate|next|value):\s[^#:]*/g;

/**
 * YAML as it was before a chat, a mail or a word processor got at it. Every line keeps its number. A name keeps its
 * own characters, since it must still match its column.
 */
export function mendPastedText(text: string): string {
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n|[\n\r\v\u0085\u2028\u2029]/);
  return withPlainOperators(withoutFences(withoutMailQuotes(lines).map(mendLine))).join('\n');
}

function withoutMailQuotes(lines: string[]): string[] {
  const isQuoted = lines.every((line) => line.startsWith('>') || line.trim() === '');
  return isQuoted ? lines.map((line) => line.replace(MAIL_QUOTE, '')) : lines;
}

/** The talk around a code block becomes comments. A key that was added outside it still counts. */
function withoutFences(lines: string[]): string[] {
  if (lines.filter((line) => FENCE.test(line)).length < 2)
    return lines.map((line) => line.replace(FENCE, ''));
  let label: string | null = null;
  return lines.map((line) => {
    const fence = FENCE.exec(line);
    if (fence) label = label === null ? fence[1].toLowerCase() : null;
    const isYaml = label === null ? KEY_OR_INDENTED.test(line) : YAML_LABELS.includes(label);
    return fence ? '' : isYaml ? line : `# ${line}`;
  });
}

/** A word processor makes "a - b" into "a – b". */
function withPlainOperators(lines: string[]): string[] {
  let isInLet = false;
  return lines.map((line) => {
    if (/^\s*(?:let|name|parameters|inputs|states|outputs):/.test(line)) isInLet = /^\s*let:/.test(line);
    return line.replace(isInLet ? /^[^#]*/ : EQUATION, (text) =>
      text.replace(/[−–]/g, '-').replaceAll('×', '*'),
    );
  });
}

function mendLine(line: string): string {
  if (!/[^\t -~]/.test(line)) return line;
  const parts = line.replace(/^(\s*)[•–—](?=\s)/, '$1-').split(QUOTED);
  return parts.map((part, i) => (i % 2 === 1 ? part : mendUnquoted(part))).join('');
}

function mendUnquoted(part: string): string {
  return part
    .replace(INVISIBLE, '')
    .replace(SPACES, (spaces, at: number, all: string) => {
      const isBetweenWords =
        /[^:,[{-]/.test(all[at - 1] ?? ':') && /[^#:,\]}]/.test(all[at + spaces.length] ?? '#');
      return isBetweenWords ? spaces : ' '.repeat(spaces.length);
    })
    .replace(CURLY_QUOTED, (_, double?: string, single?: string) => `"${double ?? single}"`)
    .replace(DASH_AS_MINUS, '-');
}
