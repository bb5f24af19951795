import { basename } from 'node:path';
import { dialog, ipcMain, type BrowserWindow } from 'electron';
import { CHANNELS } from '../../../src-shared/api/channels.ts';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { App } from '../../app/app.ts';
import type { MainWindow } from './main-window.ts';
import { PAGE_URL } from './page-protocol.ts';

/** Serves the handler table to our own page in this window, and to nobody else. */
export function connectPage(app: App, mainWindow: MainWindow): void {
  const handle = (channel: string, answer: (window: BrowserWindow, ...values: unknown[]) => unknown): void =>
    ipcMain.handle(channel, ({ sender, senderFrame }, ...values: unknown[]) => {
      const window = mainWindow.current;
      if (!window || sender !== window.webContents || !senderFrame?.url.startsWith(PAGE_URL))
        throw new Error('Unknown sender.');
      return answer(window, ...values);
    });

  handle(CHANNELS.call, (_, method, input, callId) => app.answerPage(method, input, callId));
  handle(CHANNELS.cancel, (_, callId) => app.cancelPageCall(callId));
  handle(CHANNELS.offerFile, (_, path) =>
    app.log.outcome('adding a file', () => {
      if (typeof path !== 'string' || path === '')
        throw new InputError('Save the file to a folder first, then add it.');
      return app.files.grant('read', path);
    }),
  );
  handle(CHANNELS.chooseFolder, (window) =>
    app.log.outcome('choosing a folder', async () => {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        title: 'Choose a folder',
        properties: ['openDirectory'],
      });
      return canceled ? null : app.files.grant('read', filePaths[0]);
    }),
  );
  handle(CHANNELS.chooseDestination, (window, name) =>
    app.log.outcome('choosing a file', async () => {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: basename(String(name)),
      });
      return canceled ? null : app.files.grant('write', filePath);
    }),
  );

  app.onEvent((event) => mainWindow.send(event));
}
