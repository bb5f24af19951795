import type { LabVariant } from '../../../src-shared/series/lab.ts';
import { SqlStore } from '../connection.ts';

export interface LabTag {
  /** The sample point and the component. */
  name: string;
  variant: LabVariant;
  /** Of a tag under an older name: it gets a copy of the results after this time. */
  copiedAfter: number | null;
}

/** Which of a lab's series each tag holds. */
export class LabTagStore extends SqlStore {
  find(tagId: number): LabTag | undefined {
    const row = this.connection.get<Omit<LabTag, 'variant'> & { variant: string }>(
      'SELECT name, variant, copied_after AS copiedAfter FROM lab_tags WHERE tag_id = ?',
      tagId,
    );
    return row && { ...row, variant: JSON.parse(row.variant) as LabVariant };
  }

  /** With an import, it holds only until that is undone. */
  save(tagId: number, { name, variant, copiedAfter }: LabTag, importId: number | null = null): void {
    const sql = 'INSERT OR REPLACE INTO lab_tags VALUES (?, ?, ?, ?, ?)';
    this.connection.run(sql, tagId, name, JSON.stringify(variant), copiedAfter, importId);
  }
}
