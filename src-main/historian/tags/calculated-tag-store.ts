import type { CalculatedTag } from '../../../src-shared/series/calculated-tags.ts';
import { renameTagsIn, tagsIn } from '../../../src-shared/series/tag-references.ts';
import { SqlStore } from '../connection.ts';

const DEFINITION = 'SELECT name, expression, unit FROM calculated_tags';

/** The definitions of calculated tags. Each keeps its name from other tags, even while it has no samples. */
export class CalculatedTagStore extends SqlStore {
  /** By name. */
  list(): CalculatedTag[] {
    return this.connection.all<CalculatedTag>(`${DEFINITION} ORDER BY name`);
  }

  /** Each comes after those that it reads. */
  inDependencyOrder(): CalculatedTag[] {
    const waiting = new Map(this.list().map((calculated) => [calculated.name, calculated]));
    const ordered: CalculatedTag[] = [];
    const visit = (name: string): void => {
      const calculated = waiting.get(name);
      if (!calculated) return;
      waiting.delete(name);
      tagsIn(calculated.expression).forEach(visit);
      ordered.push(calculated);
    };
    [...waiting.keys()].forEach(visit);
    return ordered;
  }

  /** The names of the others that read any of these tags, directly or through one another. */
  reading(tagNames: string[]): string[] {
    const reached = new Set(tagNames);
    const given = reached.size;
    for (const { name, expression } of this.inDependencyOrder())
      if (tagsIn(expression).some((input) => reached.has(input))) reached.add(name);
    return [...reached].slice(given).sort();
  }

  find(name: string): CalculatedTag | undefined {
    return this.connection.get<CalculatedTag>(`${DEFINITION} WHERE name = ?`, name);
  }

  save({ name, expression, unit }: CalculatedTag): void {
    const sql = 'INSERT OR REPLACE INTO calculated_tags (name, expression, unit) VALUES (?, ?, ?)';
    this.connection.run(sql, name, expression, unit);
  }

  delete(name: string): void {
    this.connection.run('DELETE FROM calculated_tags WHERE name = ?', name);
  }

  /** For an input, or for a calculated tag itself. */
  followTagRename(from: string, to: string): void {
    this.connection.run('UPDATE calculated_tags SET name = ? WHERE name = ?', to, from);
    for (const calculated of this.list()) {
      const expression = renameTagsIn(calculated.expression, (tag) => (tag === from ? to : tag));
      if (expression !== calculated.expression) this.save({ ...calculated, expression });
    }
  }
}
