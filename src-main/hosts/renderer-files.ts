import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { installation } from '../installation.ts';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; " +
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

/** No part may start with a dot or hold an escape, so a path cannot leave the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** A file of the built renderer, or `null` for any other path. */
export async function rendererFile(
  urlPath: string,
): Promise<{ body: Buffer<ArrayBuffer>; headers: Record<string, string> } | null> {
  const path = urlPath === '/' ? '/index.html' : urlPath;
  const type = CONTENT_TYPES[extname(path)];
  if (!type || !PLAIN_PATH.test(path)) return null;
  const body = await readFile(join(installation.renderer, path)).catch(() => null);
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
}
