import type { TagChange } from '../../../src-shared/series/tags.ts';
import { SqlStore } from '../connection.ts';

/** What the present write has done to the tags. The stores note it themselves, so no caller can forget to. */
export class ChangeLog extends SqlStore {
  /** A tag came or went, or has another name or kind. */
  haveNamesChanged = false;
  readonly #changedFrom = new Map<number, number>();
  readonly #formerNames = new Set<string>();

  note(tagId: number, from: number): void {
    this.#changedFrom.set(tagId, Math.min(from, this.changedFrom(tagId)));
  }

  /** Infinity if it has not changed. */
  changedFrom(tagId: number): number {
    return this.#changedFrom.get(tagId) ?? Infinity;
  }

  /** For a tag that is deleted or renamed. */
  noteGone(name: string): void {
    this.#formerNames.add(name);
    this.haveNamesChanged = true;
  }

  list(): TagChange[] {
    const present = [...this.#changedFrom].flatMap(([id, from]) =>
      this.connection.column<string>('SELECT name FROM tags WHERE id = ?', id).map((tag) => ({ tag, from })),
    );
    return [...present, ...[...this.#formerNames].map((tag) => ({ tag, from: -Infinity }))];
  }

  clear(): void {
    this.#changedFrom.clear();
    this.#formerNames.clear();
    this.haveNamesChanged = false;
  }
}
