import Sqlite from 'better-sqlite3';

/** A connection that prepares each statement once. */
export class Connection {
  readonly sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(file: string, options: Sqlite.Options) {
    this.sqlite = new Sqlite(file, options);
  }

  run(sql: string, ...parameters: unknown[]): Sqlite.RunResult {
    return this.#prepare(sql).run(...parameters);
  }

  /** Returns the new row's id. */
  insert(sql: string, ...parameters: unknown[]): number {
    return Number(this.run(sql, ...parameters).lastInsertRowid);
  }

  get<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.#prepare(sql).get(...parameters) as Row | undefined;
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.#prepare(sql).all(...parameters) as Row[];
  }

  /** The first column of each row. */
  column<T>(sql: string, ...parameters: unknown[]): T[] {
    return this.all<Record<string, T>>(sql, ...parameters).map((row) => Object.values(row)[0]);
  }

  /** The first column of the first row. Where there may be no row, `T` must allow `undefined`. */
  value<T>(sql: string, ...parameters: unknown[]): T {
    return this.column<T>(sql, ...parameters)[0];
  }

  /** For a column of JSON. */
  parsed<T>(sql: string, ...parameters: unknown[]): T[] {
    return this.column<string>(sql, ...parameters).map((json) => JSON.parse(json) as T);
  }

  #prepare(sql: string): Sqlite.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.sqlite.prepare(sql)));
    return statement;
  }
}

/** Keeps some of the tables. */
export abstract class SqlStore {
  protected readonly connection: Connection;

  constructor(connection: Connection) {
    this.connection = connection;
  }
}
