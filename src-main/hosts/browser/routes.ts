import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { ROUTES } from '../../../src-shared/api/routes.ts';
import type { Outcome } from '../../../src-shared/api/errors.ts';
import { MAX_FILE_BYTES } from '../../../src-shared/sources/imports.ts';
import type { App } from '../../app/app.ts';
import { SECURITY_HEADERS } from '../renderer-files.ts';
import { readJson, saveUpload } from './bodies.ts';
import type { FolderBrowser } from './folder-browser.ts';
import type { Uploads } from './uploads.ts';

export interface HostState {
  app: App;
  uploads: Uploads;
  folders: FolderBrowser;
}

interface Exchange extends HostState {
  url: URL;
  request: IncomingMessage;
  response: ServerResponse;
}

export function sendOutcome(response: ServerResponse, outcome: Outcome<unknown>, status = 200): void {
  response
    .writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'application/json' })
    .end(JSON.stringify(outcome));
}

export const routes: Record<string, ((exchange: Exchange) => Promise<void> | void) | undefined> = {
  [`POST ${ROUTES.call}`]: async ({ app, uploads, request, response }) => {
    const { method, input, callId } = await readJson(request);
    const outcome = await app.answerPage(method, input, callId);
    // After a failure the user may try again with other choices.
    if (outcome.ok && method === 'imports.add') await uploads.release((input as { fileId: string }).fileId);
    sendOutcome(response, outcome);
  },

  [`POST ${ROUTES.cancel}`]: async ({ app, request, response }) => {
    app.cancelPageCall((await readJson(request)).callId);
    sendOutcome(response, { ok: true, value: null });
  },

  [`GET ${ROUTES.events}`]: ({ app, uploads, response }) => {
    uploads.pageOpened();
    response.on('close', () => uploads.pageClosed());
    response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' }).write(': open\n\n');
    response.on(
      'close',
      app.onEvent((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
    );
  },

  [`POST ${ROUTES.upload}`]: async ({ app, uploads, url, request, response }) => {
    const path = app.files.scratchPath();
    await saveUpload(request, path, MAX_FILE_BYTES);
    const file = app.files.grant('read', path, url.searchParams.get('name') || 'upload.csv');
    uploads.add(file.id, path);
    sendOutcome(response, { ok: true, value: file });
  },

  [`POST ${ROUTES.release}`]: async ({ uploads, request, response }) => {
    await uploads.release((await readJson(request)).id);
    sendOutcome(response, { ok: true, value: null });
  },

  [`POST ${ROUTES.listFolder}`]: async ({ app, folders, request, response }) => {
    const { id } = await readJson(request);
    sendOutcome(response, await app.log.outcome('listing a folder', () => folders.list(id)));
  },

  [`POST ${ROUTES.chooseFolder}`]: async ({ app, folders, request, response }) => {
    const { id } = await readJson(request);
    sendOutcome(
      response,
      await app.log.outcome('choosing a folder', async () =>
        app.files.grant('read', await folders.pathOf(id)),
      ),
    );
  },

  [`POST ${ROUTES.destination}`]: async ({ app, request, response }) => {
    const { name } = await readJson(request);
    sendOutcome(response, {
      ok: true,
      value: app.files.grant('write', app.files.scratchPath(), String(name)),
    });
  },

  [`GET ${ROUTES.download}`]: async ({ app, url, response }) => {
    const { path, name } = app.files.resolve('write', url.searchParams.get('id') ?? '');
    response.writeHead(200, {
      ...SECURITY_HEADERS,
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(name).replaceAll("'", '%27')}`,
    });
    await pipeline(createReadStream(path), response);
    await rm(path);
  },
};
