import { existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startBrowserHost } from '../../src-main/hosts/browser/server.ts';
import { ABANDONED_AFTER_MS, Uploads } from '../../src-main/hosts/browser/uploads.ts';
import { openApp } from '../support/app.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

async function startHost(roots = []) {
  const { app } = openApp();
  const host = await startBrowserHost(app, 0, roots);
  onTestFinished(host.close);
  const { port } = new URL(host.address);
  const [cookie] = (await fetch(host.address)).headers.get('set-cookie').split(';');
  // Not fetch, which tidies paths and will not send another Host.
  const send = (path, { body, headers } = {}) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      request({ host: '127.0.0.1', port, path, method, headers: { cookie, ...headers } }, async (response) =>
        resolve({ status: response.statusCode, text: (await response.toArray()).join('') }),
      )
        .on('error', reject)
        .end(body);
    });
  const post = async (path, body) => JSON.parse((await send(path, { body })).text);
  const call = (method, input) => post('/api/call', JSON.stringify({ method, input, callId: '1' }));
  return { app, port, send, post, call };
}

it('imports an upload and hands an export back', async () => {
  const { send, post, call } = await startHost();
  const upload = await post('/api/upload?name=a.csv', 'time,A\n0,1.5\n');
  expect(await call('imports.add', { fileId: upload.value.id })).toMatchObject({
    ok: true,
    value: { file: 'a.csv', samples: 1 },
  });
  const destination = await post('/api/destination', '{"name":"out.csv"}');
  await call('tags.export', { fileId: destination.value.id });
  expect((await send(`/api/download?id=${destination.value.id}`)).text).toBe(
    'time,A\n1970-01-01T00:00:00.000Z,1.5\n',
  );
});

it('refuses what does not come from its own page', async () => {
  const { send } = await startHost();
  const statusOf = async (...args) => (await send(...args)).status;
  expect(await statusOf('/')).toBe(200);
  expect(await statusOf('/', { headers: { cookie: '' } })).toBe(401);
  expect(await statusOf('/?token=wrong')).toBe(401);
  expect(await statusOf('/', { headers: { host: 'example.invalid' } })).toBe(403);
  expect(await statusOf('/api/call', { body: '{}', headers: { origin: 'http://example.invalid' } })).toBe(
    403,
  );
  expect(await statusOf('/api/call', { body: '', headers: { 'content-length': 1e9 } })).toBe(413);
  expect(await statusOf('/api/call', { body: 'not json' })).toBe(400);
  for (const path of ['/../main/cli.js', '/..%2fmain/cli.js', '/..%5cmain%5ccli.js'])
    expect(await statusOf(path)).toBe(404);
});

it('lets a page name only the files that were granted, for what they were granted', async () => {
  const { app, call } = await startHost();
  const path = scratchFile('time,A\n0,1\n');
  const refused = { ok: false, failure: { kind: 'input' } };
  expect(await call('files.inspect', { fileId: path })).toMatchObject(refused);
  expect(await call('files.inspect', { fileId: app.files.grant('write', path).id })).toMatchObject(refused);
  expect(await call('constructor', {})).toMatchObject(refused);
  expect(await call('loops.get', { id: 'one' })).toMatchObject(refused);
});

it('lets a page choose folders under the allowed roots, and no others', async () => {
  const [root, outside] = [realpathSync(scratchFolder()), scratchFolder()];
  mkdirSync(join(root, 'exports'));
  writeFileSync(join(root, 'exports', 'a.csv'), '');
  symlinkSync(outside, join(root, 'link'), 'junction');
  const { post, call } = await startHost([root]);
  const list = (id) => post('/api/folders/list', JSON.stringify({ id }));
  const choose = (id) => post('/api/folders/choose', JSON.stringify({ id }));

  const top = (await list((await list(null)).value.folders[0].id)).value;
  expect(top).toMatchObject({ parentId: null, folders: [{ name: 'exports' }, { name: 'link' }] });
  const [exports, link] = top.folders;
  expect((await list(exports.id)).value).toMatchObject({ parentId: top.current.id, exportCount: 1 });
  const added = await call('folders.add', { folderId: (await choose(exports.id)).value.id });
  expect(added.value.path).toBe(join(root, 'exports'));

  const refused = { ok: false, failure: { kind: 'input' } };
  for (const id of [link.id, outside, root, '..']) {
    expect(await list(id)).toMatchObject(refused);
    expect(await choose(id)).toMatchObject(refused);
    expect(await call('folders.add', { folderId: id })).toMatchObject(refused);
  }
});

it('deletes an upload once it is imported or released, and never a file that is not an upload', async () => {
  const { app, post, call } = await startHost();
  const upload = async (text) => {
    const { id } = (await post('/api/upload?name=a.csv', text)).value;
    return { id, path: app.files.resolve('read', id).path };
  };
  const [good, bad] = [await upload('time,A\n0,1\n'), await upload('nonsense')];
  for (const { id } of [good, bad]) await call('imports.add', { fileId: id });
  expect([existsSync(good.path), existsSync(bad.path)]).toEqual([false, true]);
  const own = scratchFile('time,A\n0,1\n');
  for (const { id } of [bad, app.files.grant('read', own)])
    await post('/api/release', JSON.stringify({ id }));
  expect([existsSync(bad.path), existsSync(own)]).toEqual([false, true]);
});

it('releases the uploads of pages that are gone for good', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const uploads = new Uploads();
  const release = vi.spyOn(uploads, 'release');
  uploads.pageOpened();
  uploads.add('a', scratchFile(''));
  uploads.pageClosed();
  uploads.pageOpened();
  vi.advanceTimersByTime(ABANDONED_AFTER_MS);
  expect(release).not.toHaveBeenCalled();
  uploads.pageClosed();
  vi.advanceTimersByTime(ABANDONED_AFTER_MS);
  expect(release).toHaveBeenCalledWith('a');
});

it('says when its port is in use', async () => {
  const { app, port } = await startHost();
  await expect(startBrowserHost(app, Number(port))).rejects.toThrow(/in use/);
});
