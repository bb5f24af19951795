import { InputError } from '../../../src-shared/api/errors.ts';
import type { FindingName } from '../../../src-shared/loops/findings.ts';
import {
  BLANK_RECORD,
  type EngineerRecord,
  type Importance,
  type Note,
} from '../../../src-shared/loops/records.ts';
import { SqlStore } from '../connection.ts';

/** What engineers said, under each loop's name. A record is read with its loop's summary. */
export class RecordStore extends SqlStore {
  save(loopName: string, record: EngineerRecord): void {
    const sql = 'INSERT OR REPLACE INTO loop_records (loop_name, record) VALUES (?, ?)';
    this.connection.run(sql, loopName, JSON.stringify(record));
  }

  saveImportance(loopName: string, importance: Importance): void {
    const sql = `INSERT INTO loop_records (loop_name, record) VALUES (?, ?)
      ON CONFLICT DO UPDATE SET record = json_set(record, '$.importance', ?)`;
    this.connection.run(sql, loopName, JSON.stringify({ ...BLANK_RECORD, importance }), importance);
  }

  /** Notes what a loop's overrule set aside. */
  saveReplaced(loopName: string, findings: FindingName[]): void {
    const sql = `UPDATE loop_records SET record = json_set(record, '$.overrule.replaced', json(?))
      WHERE loop_name = ? AND record ->> 'overrule' IS NOT NULL`;
    this.connection.run(sql, JSON.stringify(findings), loopName);
  }

  /** Follows a renamed loop. Notes left under the new name by an earlier loop stay beside its own. */
  rename(from: string, to: string): void {
    this.connection.run('UPDATE OR REPLACE loop_records SET loop_name = ? WHERE loop_name = ?', to, from);
    this.connection.run('UPDATE notes SET loop_name = ? WHERE loop_name = ?', to, from);
  }

  /** Newest first. */
  notes(loopName: string): Note[] {
    const sql = 'SELECT id, written_at AS writtenAt, text FROM notes WHERE loop_name = ? ORDER BY id DESC';
    return this.connection.all<Note>(sql, loopName);
  }

  addNote(loopName: string, text: string, writtenAt: number): void {
    const sql = 'INSERT INTO notes (loop_name, text, written_at) VALUES (?, ?, ?)';
    this.connection.run(sql, loopName, text, writtenAt);
  }

  deleteNote(id: number): void {
    const { changes } = this.connection.run('DELETE FROM notes WHERE id = ?', id);
    if (changes === 0) throw new InputError('This note no longer exists.');
  }
}
