import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { EventNotices } from '../../src-main/hosts/electron/desktop/event-notices.ts';
import { asPlainText } from '../../src-main/hosts/electron/desktop/notice.ts';
import { Settings } from '../../src-main/hosts/electron/desktop/settings.ts';
import { hasAutostart, setAutostart } from '../../src-main/hosts/electron/desktop/xdg-autostart.ts';
import { openApp } from '../support/app.ts';
import { raiseEvents } from '../support/events.ts';
import { pretendPlatform } from '../support/platform.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const MINUTE = 60_000;

it('tells of each new event once, and of a flood in one notice', async () => {
  const { app, database } = openApp();
  const notices = new EventNotices(app);
  raiseEvents(database, 'Old');
  expect(await notices.take(0)).toEqual([]);
  raiseEvents(database, 'A');
  expect(await notices.take(1)).toEqual([{ title: 'A: Drift', body: 'A drifts.' }]);

  for (const name of 'BCDE') {
    raiseEvents(database, name);
    expect(await notices.take(2)).toEqual([]);
  }
  expect(await notices.take(MINUTE)).toEqual([
    { title: '4 new events', body: 'E: Drift, D: Drift, C: Drift, B: Drift' },
  ]);
  expect(await notices.take(2 * MINUTE)).toEqual([]);

  raiseEvents(database, 'Seen on screen');
  await app.call('events.acknowledgeAll', { upTo: (await app.call('events.count', {})).lastId });
  expect(await notices.take(3 * MINUTE)).toEqual([]);
  raiseEvents(database, ...Array(1200).fill('F'));
  expect(await notices.take(4 * MINUTE)).toMatchObject([{ title: 'At least 1,000 new events' }]);
});

it("shows a user's text as text, and not too much of it", () => {
  const notice = { title: 'A\nB\u202e', body: '<a href="x">P&ID</a>' };
  pretendPlatform('linux');
  expect(asPlainText(notice)).toEqual({ title: 'A B ', body: '&lt;a href="x"&gt;P&amp;ID&lt;/a&gt;' });
  expect(asPlainText({ title: '', body: '&'.repeat(999) }).body).toBe(`${'&amp;'.repeat(200)}…`);
  pretendPlatform('win32');
  expect(asPlainText(notice).body).toBe(notice.body);
});

it('writes an autostart entry for any path, and sees when it no longer applies', () => {
  const folder = scratchFolder();
  vi.stubEnv('XDG_CONFIG_HOME', folder);
  const [program, entry] = ['/opt/my "$apps"/100%/sightglass', join(folder, 'autostart/sightglass.desktop')];
  setAutostart(program, true);
  expect(readFileSync(entry, 'utf8')).toContain(
    String.raw`Exec="/opt/my \\"\\$apps\\"/100%%/sightglass" --at-login`,
  );
  expect([program, '/opt/moved'].map(hasAutostart)).toEqual([true, false]);
  appendFileSync(entry, 'Hidden=true\n');
  expect(hasAutostart(program)).toBe(false);
  setAutostart(program, false);
  expect(existsSync(entry)).toBe(false);
});

it('starts from the defaults when its settings cannot be read', () => {
  const file = scratchFile('{"staysInTray": tr', 'desktop.json');
  new Settings(file).change({ notifiesOfEvents: false });
  expect(new Settings(file).choices).toEqual({ staysInTray: false, notifiesOfEvents: false });
});
