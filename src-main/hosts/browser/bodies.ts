import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { HttpError } from './access.ts';

const MAX_JSON_BYTES = 8 * 1024 * 1024;

/** Node ends a body at its declared length, so checking that length bounds what is read. */
function requireLength(request: IncomingMessage, limit: number): void {
  const length = request.headers['content-length'];
  if (length === undefined) throw new HttpError(411, 'The request does not state its length.');
  if (Number(length) > limit) throw new HttpError(413, 'The request is too large.');
}

export async function readJson(request: IncomingMessage): Promise<Record<string, unknown>> {
  requireLength(request, MAX_JSON_BYTES);
  const body = await json(request).catch(() => null);
  if (typeof body !== 'object' || body === null)
    throw new HttpError(400, 'The request is not a JSON object.');
  return body as Record<string, unknown>;
}

export async function saveUpload(request: IncomingMessage, path: string, limit: number): Promise<void> {
  requireLength(request, limit);
  try {
    await pipeline(request, createWriteStream(path));
  } catch {
    await rm(path, { force: true });
    throw new HttpError(507, 'The file could not be received. The disk may be full.');
  }
}
