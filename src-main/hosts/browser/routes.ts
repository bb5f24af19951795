import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { ROUTES } from '../../../src-shared/api/routes.ts';
import type { Outcome } from '../../../src-shared/errors.ts';
import { MAX_FILE_BYTES } from '../../../src-shared/imports.ts';
import type { App } from '../../app/app.ts';
import { SECURITY_HEADERS } from '../renderer-files.ts';
import { readJson, saveUpload } from './bodies.ts';

interface Exchange {
  app: App;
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
  [`POST ${ROUTES.call}`]: async ({ app, request, response }) => {
    const { method, input, callId } = await readJson(request);
    sendOutcome(response, await app.answerPage(method, input, callId));
  },

  [`POST ${ROUTES.cancel}`]: async ({ app, request, response }) => {
    app.cancelPageCall((await readJson(request)).callId);
    sendOutcome(response, { ok: true, value: null });
  },

  [`GET ${ROUTES.events}`]: ({ app, response }) => {
    response
      .writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' })
      .write('retry: 1000\n\n');
    response.on(
      'close',
      app.onEvent((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
    );
  },

  [`POST ${ROUTES.upload}`]: async ({ app, url, request, response }) => {
    const path = app.files.scratchPath();
    await saveUpload(request, path, MAX_FILE_BYTES);
    sendOutcome(response, {
      ok: true,
      value: app.files.grant('read', path, url.searchParams.get('name') || 'upload.csv'),
    });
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
