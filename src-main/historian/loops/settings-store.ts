import {
  SETTING_NAMES,
  type LoopSettings,
  type RunningState,
} from '../../../src-shared/loops/loop-config.ts';
import { renameTagsIn } from '../../../src-shared/series/tag-references.ts';
import { SqlStore } from '../connection.ts';

/** What the loop list says of loops and areas. It is read with each loop. */
export class SettingsStore extends SqlStore {
  save(loopName: string, all: LoopSettings): void {
    const { area, master, ...settings } = Object.fromEntries(
      SETTING_NAMES.map((field) => [field, all[field]]),
    );
    const sql =
      'INSERT OR REPLACE INTO loop_settings (loop_name, area, master, settings) VALUES (?, ?, ?, ?)';
    this.connection.run(sql, loopName, area, master, JSON.stringify(settings));
  }

  saveArea(area: string | null, { runsWhen, settlingSeconds }: RunningState): void {
    const sql = 'INSERT OR REPLACE INTO areas (name, runs_when, settling_seconds) VALUES (?, ?, ?)';
    this.connection.run(sql, area ?? '', runsWhen, settlingSeconds);
  }

  /** Follows a renamed loop, as a master too. */
  rename(from: string, to: string): void {
    this.connection.run('UPDATE OR REPLACE loop_settings SET loop_name = ? WHERE loop_name = ?', to, from);
    this.connection.run('UPDATE loop_settings SET master = ? WHERE master = ?', to, from);
  }

  followTagRename(renamed: (tag: string) => string): void {
    const follow = (select: string, update: string): void => {
      for (const { name, condition } of this.connection.all<{ name: string; condition: string | null }>(
        select,
      ))
        if (condition !== null) this.connection.run(update, renameTagsIn(condition, renamed), name);
    };
    follow(
      "SELECT loop_name AS name, settings ->> 'runsWhen' AS condition FROM loop_settings",
      "UPDATE loop_settings SET settings = json_set(settings, '$.runsWhen', ?) WHERE loop_name = ?",
    );
    follow('SELECT name, runs_when AS condition FROM areas', 'UPDATE areas SET runs_when = ? WHERE name = ?');
  }
}
