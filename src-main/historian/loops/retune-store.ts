import { DEFAULT_FORM, type ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import type { AppliedTuning } from '../../../src-shared/loops/loop-retune.ts';
import { SqlStore } from '../connection.ts';

/** The plant's controller form, and the settings that were applied, under each loop's name. */
export class RetuneStore extends SqlStore {
  form(): ControllerForm {
    return this.connection.parsed<ControllerForm>('SELECT form FROM controller_form').at(0) ?? DEFAULT_FORM;
  }

  saveForm(form: ControllerForm): void {
    this.connection.run('INSERT OR REPLACE INTO controller_form VALUES (1, ?)', JSON.stringify(form));
  }

  /** Newest first. */
  applied(loopName: string): AppliedTuning[] {
    const sql = 'SELECT tuning FROM applied_tunings WHERE loop_name = ? ORDER BY applied_at DESC';
    return this.connection.parsed<AppliedTuning>(sql, loopName);
  }

  add(loopName: string, tuning: AppliedTuning): void {
    const sql = 'INSERT INTO applied_tunings (loop_name, applied_at, tuning) VALUES (?, ?, ?)';
    this.connection.run(sql, loopName, tuning.appliedAt, JSON.stringify(tuning));
  }

  delete(loopName: string, appliedAt: number): void {
    const sql = 'DELETE FROM applied_tunings WHERE loop_name = ? AND applied_at = ?';
    this.connection.run(sql, loopName, appliedAt);
  }

  /** Follows a renamed loop. */
  rename(from: string, to: string): void {
    this.connection.run('UPDATE OR REPLACE applied_tunings SET loop_name = ? WHERE loop_name = ?', to, from);
  }
}
