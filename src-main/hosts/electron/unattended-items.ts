import { app as electron, type MenuItemConstructorOptions } from 'electron';
import type { Settings } from './desktop/settings.ts';
import { setStartAtLogin, startsAtLogin } from './login-item.ts';

/** The menu's choices for running unattended. `database` is the open one, unless that is the default. */
export function unattendedItems(
  settings: Settings,
  database: string | undefined,
  onChange: () => void,
): MenuItemConstructorOptions[] {
  const choice = (
    label: string,
    checked: boolean,
    set: (isOn: boolean) => void,
  ): MenuItemConstructorOptions => ({
    type: 'checkbox',
    label,
    checked,
    click() {
      try {
        set(!checked);
      } finally {
        // Also takes back the tick of a choice that failed.
        onChange();
      }
    },
  });
  const { staysInTray, notifiesOfEvents } = settings.choices;
  return [
    choice('Keep running in the tray', staysInTray, (isOn) => settings.change({ staysInTray: isOn })),
    {
      ...choice('Start at login', startsAtLogin(), (isOn) => {
        if (isOn) settings.change({ staysInTray: true, loginDatabase: database });
        setStartAtLogin(isOn);
      }),
      // In a checkout, the program is a bare Electron.
      enabled: electron.isPackaged,
    },
    choice('Notify of new events', notifiesOfEvents, (isOn) => settings.change({ notifiesOfEvents: isOn })),
  ];
}
