import { isScalar } from 'yaml';
import { ExpressionError } from '../../expressions/expression-error.ts';
import { unknownName } from '../../expressions/mistakes.ts';
import { parseExpression } from '../../expressions/parse.ts';
import { namesIn, type Name } from '../../expressions/syntax.ts';
import { isName } from '../../expressions/tokenize.ts';
import { quoted } from '../../yaml/wording.ts';
import { inputSymbol } from '../input-symbol.ts';
import type { Entry, ModelSource } from './model-source.ts';

type Role = 'a parameter' | 'an input' | 'a state' | 'a let';

/** The names that a model defines, against which its expressions are checked. */
export class Scope {
  /** The lets that the reader has not yet passed. */
  readonly later = new Set<string>();
  private readonly roles = new Map<string, Role>();
  private readonly respelt: string[] = [];
  private readonly source: ModelSource;
  private readonly isComplete: boolean;

  /** Where a section could not be read, its names are missing, and their uses are no further mistakes. */
  constructor(source: ModelSource, isComplete: boolean) {
    this.source = source;
    this.isComplete = isComplete;
  }

  define(entry: Entry, role: Role): void {
    const name = role === 'an input' ? inputSymbol(entry.name) : entry.name;
    const taken = this.roles.get(name);
    if (taken)
      return this.source.reportKey(entry, `${quoted(name)} is already ${taken}. Rename one of them.`);
    if (!isName(name))
      this.source.reportKey(
        entry,
        `${quoted(name)} cannot be used in equations. Write up to 100 letters, digits and _, with no digit first.`,
      );
    else this.roles.set(name, role);
    if (role === 'a let') this.later.add(name);
    if (name !== entry.name) this.respelt.push(entry.name);
  }

  expression(entry: Entry | undefined): string {
    const text = this.source.string(entry, 'an expression');
    if (!entry || text === undefined || this.source.isFull) return '';
    try {
      for (const name of namesIn(parseExpression(text))) {
        const message = this.source.isFull ? undefined : this.misuse(name);
        if (message && !this.reportColumnName(entry, text, name.offset))
          this.report(entry, text, name.offset, name.name.length, message);
      }
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const length = /^[\p{L}\d_]+/u.exec(text.slice(error.offset))?.[0].length ?? 1;
      if (!this.reportColumnName(entry, text, error.offset))
        this.report(entry, text, error.offset, length, error.message);
    }
    return text.trim();
  }

  private misuse(name: Name): string | undefined {
    if (this.later.has(name.name))
      return `"${name.name}" is used before it is defined. A let can use only those above it, so move it up, or make it a state.`;
    return this.roles.has(name.name) || !this.isComplete
      ? undefined
      : unknownName(name, [...this.roles.keys()]).message;
  }

  /** Returns whether the mistake at `offset` lies in an input's name, written as its column is. */
  private reportColumnName(entry: Entry, text: string, offset: number): boolean {
    for (const column of this.respelt) {
      const start = text.lastIndexOf(column, offset);
      if (start < 0 || offset >= start + column.length) continue;
      const message = `In equations, write the input ${quoted(column)} as ${inputSymbol(column)}.`;
      this.report(entry, text, start, column.length, message);
      return true;
    }
    return false;
  }

  /** Quotes, escapes and folded lines shift an expression's text, so its characters are found in the file in turn. */
  private report(entry: Entry, text: string, offset: number, length: number, message: string): void {
    const { source } = this;
    const node = entry.value;
    if (!isScalar(node) || text.trim() === '') return source.report(entry, message);
    let at = node.range[0];
    if (node.type?.startsWith('BLOCK')) at = source.text.indexOf('\n', at);
    else if (node.type !== 'PLAIN') at++;
    for (let i = 0; i <= offset && i < text.length; i++) {
      if (/\s/.test(text[i])) continue;
      const found = source.text.indexOf(text[i], at);
      if (found < 0 || found >= node.range[1]) return source.report(entry, message);
      at = i < offset ? found + 1 : found;
    }
    source.reportAt(at, length, message);
  }
}
