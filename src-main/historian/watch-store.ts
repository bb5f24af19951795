import type { Connection } from './connection.ts';

export class WatchStore {
  readonly connection: Connection;

  constructor(connection: Connection) {
    this.connection = connection;
  }
}
