/** HTML that is safe to put in a page. Only `markup` makes it, so a plain string is always escaped. */
class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}
export type { Markup };

/** `null` and `false` give nothing, so that a part can stand behind a condition. */
export type Content = Markup | string | number | null | false | Content[];

function sourceOf(content: Content): string {
  if (content === null || content === false) return '';
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(literals.reduce((source, literal, i) => source + sourceOf(contents[i - 1]) + literal));
}
