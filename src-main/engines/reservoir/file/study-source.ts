import { isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { NUMBER, parseYaml } from '../../yaml/parse-yaml.ts';
import { mendPastedText } from '../../yaml/pasted-text.ts';
import { lineAndColumn, quoted } from '../../yaml/wording.ts';

/** The keys and list positions that lead to a value. */
export type Path = readonly PropertyKey[];

const nameOf = (key: ParsedNode | null): string => (isScalar(key) ? String(key.value ?? '') : '');

/** A study's YAML as plain values, which can say where each of them stands. */
export class StudySource {
  readonly value: unknown;
  readonly #text: string;
  readonly #name: string;
  readonly #root: ParsedNode | null;

  constructor(written: string, name: string) {
    const text = mendPastedText(written);
    const { root, mistake } = parseYaml(text, 'study');
    [this.#text, this.#name, this.#root] = [text, name, root];
    if (mistake) throw this.#errorAt(mistake.offset, mistake.message);
    this.value = this.#plain(root);
  }

  /** Points at the last key on the path that the file has. */
  error(path: Path, message: string): InputError {
    let [node, offset] = [this.#root, this.#root?.range[0] ?? 0];
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => nameOf(key) === step) : undefined;
      const marker = isSeq(node) ? node.items[Number(step)] : pair?.key;
      if (!marker) break;
      [node, offset] = [pair ? pair.value : marker, marker.range[0]];
    }
    return this.#errorAt(offset, message);
  }

  valueAt(path: Path): unknown {
    return path.reduce((value, step) => (value as Record<PropertyKey, unknown> | null)?.[step], this.value);
  }

  #errorAt(offset: number, message: string): InputError {
    const { line, column } = lineAndColumn(this.#text, offset);
    return new InputError(`${this.#name}, line ${line}, column ${column}: ${message}`);
  }

  #plain(node: ParsedNode | null): unknown {
    if (isSeq(node)) return node.items.map((item) => this.#plain(item));
    if (isMap(node)) {
      const entries = new Map<string, unknown>();
      for (const { key, value } of node.items) {
        const name = nameOf(key);
        if (entries.has(name))
          throw this.#errorAt((key ?? node).range[0], `${quoted(name)} appears twice. Remove one.`);
        entries.set(name, this.#plain(value));
      }
      return Object.fromEntries(entries);
    }
    if (!isScalar(node)) return null;
    const text = nameOf(node);
    if (node.type !== 'PLAIN') return text;
    if (text === 'true' || text === 'false') return text === 'true';
    return NUMBER.test(text) ? Number(text) : text || null;
  }
}
