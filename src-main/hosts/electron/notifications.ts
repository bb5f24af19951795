import { app as electron, Notification } from 'electron';
import type { App } from '../../app/app.ts';
import { EventNotices } from './desktop/event-notices.ts';
import { asPlainText, type Notice } from './desktop/notice.ts';
import type { Settings } from './desktop/settings.ts';

/** As in electron-builder.yml. Windows shows notifications only under the id of a Start menu shortcut. */
export const APP_ID = 'sightglass.desktop-app';

/** Polled, since a command in another process raises events too. */
const POLL_MS = 5000;
const MOST_HELD = 50;

export type Notify = (notice: Notice) => void;

export function notifier(onClick: () => void): Notify {
  // One that is garbage collected no longer hears its click.
  const held: Notification[] = [];
  return (notice) =>
    void electron.whenReady().then(() => {
      if (!Notification.isSupported()) return;
      const notification = new Notification(asPlainText(notice));
      notification.on('click', onClick).show();
      if (held.push(notification) > MOST_HELD) held.shift()?.close();
    });
}

/** Resolves once it knows which events are old. */
export async function notifyOfEvents(app: App, settings: Settings, notify: Notify): Promise<void> {
  const notices = new EventNotices(app);
  async function look(): Promise<void> {
    const outcome = await app.log.outcome('looking for new events', () => notices.take(performance.now()));
    if (outcome.ok && settings.choices.notifiesOfEvents) outcome.value.forEach(notify);
  }
  const timer = setInterval(() => void look(), POLL_MS);
  electron.once('will-quit', () => clearInterval(timer));
  await look();
}
