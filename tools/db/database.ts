import type { Knex } from "knex";
import type { DatabaseAddress } from "./address.ts";
import type { Value } from "./schema/columns.ts";

/** A connection or a transaction that knows its table prefix and hides how the two drivers differ. */
export class Database {
  constructor(
    readonly knex: Knex,
    readonly address: DatabaseAddress,
  ) {}

  get dialect(): DatabaseAddress["dialect"] {
    return this.address.dialect;
  }

  name(table: string): string {
    return `${this.address.prefix}_${table}`;
  }

  /** `table` may carry an alias: `"bans as b"`. */
  table(table: string): Knex.QueryBuilder {
    return this.knex(this.name(table));
  }

  async query<T>(sql: string, values: Value[] = []): Promise<T[]> {
    const result = await this.knex.raw(sql, values);
    return this.dialect === "mysql" ? result[0] : result;
  }

  /** The SQL for `now`. */
  get clock(): string {
    return this.dialect === "mysql" ? "unix_timestamp()" : "cast(strftime('%s', 'now') as integer)";
  }

  /** Epoch seconds by the database's clock, the one that the panel and the game servers judge expiry by. */
  async now(): Promise<number> {
    const [{ now }] = await this.query<{ now: Value }>(`select ${this.clock} as now`);
    return Number(now);
  }

  through(knex: Knex): Database {
    return new Database(knex, this.address);
  }

  transaction<T>(work: (db: Database) => Promise<T>): Promise<T> {
    return this.knex.transaction((transaction) => work(this.through(transaction)));
  }

  close(): Promise<void> {
    return this.knex.destroy();
  }
}
