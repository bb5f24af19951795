import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openApp } from '../../../support/app.ts';
import { nodesFor, uaServer } from '../../../support/opcua.ts';
import { hasAsyncua } from '../../../../scripts/opcua/ua-server.ts';

async function listening(onSocket) {
  const server = createServer((socket) => onSocket(socket.on('error', () => undefined))).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, endpoint: `opc.tcp://127.0.0.1:${server.address().port}` };
}

it('says why a port that is shut, silent or something else gives no server, and answers meanwhile', async () => {
  const { app } = openApp();
  const examine = ({ endpoint }, job) => app.call('servers.examine', { endpoint }, job);
  const silent = await listening(() => undefined);
  let isWaiting = true;
  const waiting = examine(silent).finally(() => (isWaiting = false));
  const hung = expect(waiting).rejects.toThrow(`${silent.endpoint} did not answer in time`);

  const web = await listening((socket) => socket.end('HTTP/1.1 400 Bad Request\r\n\r\n'));
  await expect(examine(web)).rejects.toThrow('Check that an OPC UA server is running on that port');
  web.server.close();
  await expect(examine(web)).rejects.toThrow('refused the connection');
  await expect(examine(silent, { signal: AbortSignal.timeout(50) })).rejects.toThrow('Cancelled');
  await expect(examine({ endpoint: 'http://127.0.0.1' })).rejects.toThrow('starts with opc.tcp://');
  await expect(examine({ endpoint: 'opc.tcp://me:secret@127.0.0.1' })).rejects.toThrow(
    /^Give the user and the password apart/,
  );
  expect([await app.call('servers.list', {}), isWaiting]).toEqual([[], true]);
  await hung;
});

describe.skipIf(!hasAsyncua)('against asyncua', () => {
  it('lets nothing through but the accepted certificate, the right password and the security that was asked for', async () => {
    const [server, open, wary] = await Promise.all([
      uaServer({ password: 'right', securities: ['encrypt', 'sign', 'none'] }),
      uaServer({ securities: ['none'] }),
      uaServer({ distrustsClients: true }),
    ]);
    const { app } = openApp();
    const { endpoint, thumbprint } = server;
    const add = (connection, name = 'Plant', nodes = nodesFor('FIC101.PV')) =>
      app.call('servers.add', { connection, name, nodes });
    const signedIn = { endpoint, thumbprint, user: 'operator', password: 'right' };

    expect(await app.call('servers.examine', { endpoint })).toMatchObject({
      name: 'Test plant',
      certificate: { thumbprint, subject: expect.stringContaining('O=Test plant') },
      accepted: null,
    });
    await expect(add({ ...signedIn, thumbprint: undefined })).rejects.toThrow(
      'a certificate that has not been accepted',
    );
    await expect(add({ ...signedIn, thumbprint: wary.thumbprint })).rejects.toThrow(
      'another certificate than',
    );
    await expect(add({ ...signedIn, password: 'wrong' })).rejects.toThrow('refused the user "operator"');
    await expect(add({ endpoint, thumbprint })).rejects.toThrow('asks for a user and a password');
    await expect(add({ ...signedIn, security: 'none' })).rejects.toThrow('Others could read a password');
    await expect(add({ endpoint: open.endpoint })).rejects.toThrow('It offers: unsecured (--security none)');
    await expect(add({ endpoint: wary.endpoint, thumbprint: wary.thumbprint })).rejects.toThrow(
      "does not trust Sightglass's certificate",
    );
    expect(await app.call('servers.list', {})).toEqual([]);

    expect(await add({ ...signedIn, security: 'sign' })).toMatchObject({ tags: 1 });
    const unsecured = { endpoint: open.endpoint, security: 'none' };
    await expect(add(unsecured)).rejects.toThrow(`"Plant" is at ${endpoint}`);
    await expect(add(unsecured, 'Other')).rejects.toThrow('would fill the tag "FIC101.PV"');
    expect(await add(signedIn, 'Plant', nodesFor('FIC101.PV', 'FIC101.OP'))).toMatchObject({ tags: 2 });
    expect(await app.call('servers.list', {})).toMatchObject([{ name: 'Plant', security: 'encrypt' }]);
  });
});
