import { browse } from './browse.ts';
import { describeNodes } from './describe-nodes.ts';
import { Feed } from './feed/feed.ts';
import type { Client, Connection } from './protocol.ts';
import { makeIdentity } from './session/certificates.ts';
import { findEndpoint, offerOf } from './session/endpoints.ts';
import { explain } from './session/failures.ts';
import { openSession, type Session } from './session/open-session.ts';

/** Servers allow few sessions, so none is kept between questions. */
async function withSession<T>(connection: Connection, work: (session: Session) => Promise<T>): Promise<T> {
  const session = await openSession(connection);
  try {
    return await work(session);
  } catch (error) {
    throw explain(error, connection);
  } finally {
    await session.close();
  }
}

const feeds = new Map<number, Feed>();
let lastFeed = 0;

export const client: Client = {
  makeIdentity,
  examine: async (address) => offerOf(await findEndpoint(address)),
  browse: (connection, under, search) => withSession(connection, (session) => browse(session, under, search)),
  describe: (connection, nodes) =>
    withSession(connection, async (session) =>
      (await describeNodes(session, nodes)).map((variable, i) => ({
        node: nodes[i].node,
        ...(typeof variable === 'string'
          ? { traits: null, problem: variable }
          : { traits: variable.traits, problem: null }),
      })),
    ),
  async openFeed(connection, nodes, samplingMs) {
    const feed = await Feed.open(connection, nodes, samplingMs);
    feeds.set(++lastFeed, feed);
    return lastFeed;
  },
  takeBatch: (id) => feeds.get(id)?.take() ?? Promise.reject(new Error('The feed is closed.')),
  async closeFeed(id) {
    const feed = feeds.get(id);
    feeds.delete(id);
    await feed?.close();
  },
};
