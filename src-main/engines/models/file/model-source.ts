import { isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import type { ModelProblem } from '../../../../src-shared/estimators/model.ts';
import { nearestName } from '../../expressions/nearest-name.ts';
import { NUMBER } from '../../yaml/parse-yaml.ts';
import { lineAndColumn, quoted } from '../../yaml/wording.ts';

/** A key with its value, or an item of a list. Mistakes in a value that is absent are shown at the key. */
export interface Entry {
  name: string;
  key: ParsedNode;
  value: ParsedNode | null;
}

export type Fields = Map<string, Entry>;

const MOST_PROBLEMS = 50;

/** Reads plain values from a model's YAML, and collects the mistakes. A value that is wrong or absent is undefined. */
export class ModelSource {
  readonly text: string;
  readonly problems: ModelProblem[] = [];
  /** Values that YAML cut short at a comma, about which there is no more to say. */
  private readonly cut = new Set<ParsedNode | null>();

  constructor(text: string) {
    this.text = text;
  }

  get isFull(): boolean {
    return this.problems.length >= MOST_PROBLEMS;
  }

  reportAt(offset: number, length: number, message: string): undefined {
    if (this.isFull) return;
    const [underlined] = this.text.slice(offset, offset + length).split(/\r?\n/, 1);
    this.problems.push({
      ...lineAndColumn(this.text, offset),
      length: Math.max(underlined.length, 1),
      message,
    });
  }

  reportKey({ key: { range } }: Entry, message: string): undefined {
    this.reportAt(range[0], range[1] - range[0], message);
  }

  report(entry: Entry, message: string): undefined {
    if (this.cut.has(entry.value)) return;
    this.reportKey({ ...entry, key: entry.value && !isBlank(entry) ? entry.value : entry.key }, message);
  }

  /** The entries of a mapping whose keys are the user's names. */
  entries(parent: Entry | undefined, example: string, most = Infinity): Entry[] {
    if (!parent || isBlank(parent)) return [];
    const map = parent.value;
    if (!isMap(map))
      return (
        this.report(
          parent,
          `${parent.name} needs entries such as "${example}", with a space after the colon.`,
        ) ?? []
      );
    if (map.items.length > most)
      return this.reportKey(parent, `${parent.name} has ${map.items.length} entries. Keep to ${most}.`) ?? [];
    const entries: Fields = new Map();
    let last: Entry | undefined;
    for (const { key, value } of map.items) {
      const entry = { name: isScalar(key) ? String(key.value ?? '') : '', key: key ?? map, value };
      if (map.flow && !value) this.reportLoneKey(entry, last);
      else if (entry.name.trim() === '')
        this.reportKey(entry, 'A name is missing. Write one before the colon.');
      else if (entries.has(entry.name))
        this.reportKey(entry, `${quoted(entry.name)} appears twice. Remove or rename one.`);
      else entries.set(entry.name, (last = entry));
    }
    return [...entries.values()];
  }

  /** The entries of a mapping whose keys are ours. Each required key comes with an example of its value. */
  fields(parent: Entry, required: Record<string, string>, optional: string[]): Fields {
    const known = [...Object.keys(required), ...optional];
    const fields: Fields = new Map();
    const misspelt = new Set<string | undefined>();
    for (const entry of this.entries(parent, Object.entries(required)[0].join(': '))) {
      if (known.includes(entry.name)) fields.set(entry.name, entry);
      else {
        const nearest = nearestName(entry.name, known);
        const remedy = nearest
          ? `Did you mean "${nearest}"?`
          : `The keys here are ${known.join(', ')}. Check the indentation too.`;
        this.reportKey(entry, `Unknown key ${quoted(entry.name)}. ${remedy}`);
        misspelt.add(nearest);
      }
    }
    if (isMap(parent.value) || isBlank(parent))
      for (const [name, example] of Object.entries(required))
        if (!fields.has(name) && !misspelt.has(name))
          this.reportKey(parent, `${parent.name} has no "${name}". Add it, as in "${name}: ${example}".`);
    return fields;
  }

  /** The items of a list. A lone value counts as a list of one. */
  items(parent: Entry | undefined): Entry[] {
    if (!parent || isBlank(parent)) return [];
    if (!isSeq(parent.value)) return [parent];
    return parent.value.items.map((value) => ({ name: parent.name, key: value, value }));
  }

  string(entry: Entry | undefined, wanted = 'some text'): string | undefined {
    if (!entry || this.cut.has(entry.value)) return undefined;
    if (isBlank(entry)) return this.report(entry, `${entry.name} is empty. Give it ${wanted}.`);
    if (isScalar(entry.value)) return String(entry.value.value);
    return this.report(
      entry,
      `${entry.name} takes ${wanted}, not a list or a mapping. Remove the brackets or the nesting.`,
    );
  }

  number(entry: Entry | undefined): number | undefined {
    const text = this.string(entry, 'a number')?.trim();
    if (!entry || text === undefined) return undefined;
    if (NUMBER.test(text))
      return Number.isFinite(Number(text))
        ? Number(text) + 0
        : this.report(entry, 'This number is too large. Keep it under 1e308.');
    const pointed = text.replace(',', '.');
    if (NUMBER.test(pointed))
      return this.report(
        entry,
        `Decimals take a point, and thousands no mark. Write ${pointed} or ${text.replace(',', '')}.`,
      );
    return this.report(
      entry,
      `${quoted(text)} is not a number. Write one such as 0.5 or 1e-3, with no unit or arithmetic.`,
    );
  }

  notNegative(entry: Entry | undefined): number | undefined {
    const value = this.number(entry);
    return entry && value !== undefined && value < 0
      ? this.report(entry, `${entry.name} cannot be negative. Write 0 or more.`)
      : value;
  }

  positive(entry: Entry | undefined): number | undefined {
    const value = this.number(entry);
    return entry && value !== undefined && value <= 0
      ? this.report(entry, `${entry.name} must be above 0. Write a positive number.`)
      : value;
  }

  choice<Choice extends string>(entry: Entry | undefined, choices: Choice[]): Choice | undefined {
    const text = this.string(entry, `one of ${choices.join(', ')}`);
    if (!entry || text === undefined) return undefined;
    return (
      choices.find((choice) => choice === text) ??
      this.report(entry, `${entry.name} cannot be ${quoted(text)}. Write one of ${choices.join(', ')}.`)
    );
  }

  private reportLoneKey(entry: Entry, last: Entry | undefined): void {
    if (last && this.cut.has(last.value)) return;
    const before = isScalar(last?.value) ? String(last.value.value) : undefined;
    let remedy = 'Inside { }, YAML splits an unquoted expression at a comma. Put the expression in quotes.';
    if (before === undefined || entry.name.includes(':'))
      remedy = 'Write "key: value", with a space after the colon.';
    else {
      if (/^\d/.test(entry.name) && NUMBER.test(`${before}.${entry.name}`))
        remedy = `Inside { }, YAML splits at a comma, and decimals take a point. Write ${before}.${entry.name}.`;
      this.cut.add(last?.value ?? null);
    }
    this.reportKey(entry, `Unknown key ${quoted(entry.name)}. ${remedy}`);
  }
}

export function isBlank({ value }: Entry): boolean {
  return !value || (isScalar(value) && value.type === 'PLAIN' && !value.value);
}
