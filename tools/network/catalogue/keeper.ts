import type { Knex } from "knex";
import type { Database } from "../../db/database.ts";
import type { PunishmentTable } from "../punishments.ts";
import type { Catalogue } from "./catalogue.ts";
import { Follower } from "./follower.ts";
import { readSightings } from "./source.ts";

export const listTables: PunishmentTable[] = ["bans", "comms"];

/** A change carries the time at which it began, and shows only once it is committed. */
const commitSeconds = 20;

/** Up to here, counting refused joins at each request costs next to nothing. */
const fewRefusals = 100;

/** What one process holds in memory of one database. */
export class Keeper {
  /** The database's time at the last refresh. */
  now = 0;
  /** How many joins were refused before a time. A request counts only those since. */
  refusals = { before: 0, count: 0 };
  /** How many were refused in the second of the last refresh, or the one before it. */
  freshRefusals = 0;
  private readonly followers: Record<PunishmentTable, Follower>;
  private isLoaded = false;
  private queue: Promise<unknown> = Promise.resolve();
  private waitingRefresh?: Promise<void>;

  constructor(private readonly db: Database) {
    this.followers = { bans: new Follower(db, "bans", this), comms: new Follower(db, "comms", this) };
  }

  catalogue(table: PunishmentTable): Catalogue {
    return this.followers[table].catalogue;
  }

  /** One at a time, or an older reading of a row could replace a newer one. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private async load(): Promise<void> {
    this.now = await this.db.now();
    for (const table of listTables) await this.followers[table].sweepWhole();
    await this.countRefusals();
    this.isLoaded = true;
  }

  private async catchUp(): Promise<void> {
    if (!this.isLoaded) await this.load();
    const asked = { bans: this.followers.bans.rowsToSight, comms: this.followers.comms.rowsToSight };
    const sightings = await readSightings(this.db, asked, this.now - commitSeconds);
    const before = this.now;
    const clock = sightings.find(({ list }) => list === "clock")!;
    this.now = Number(clock.bid);
    this.freshRefusals = Number(clock.print);
    try {
      for (const table of listTables) {
        await this.followers[table].follow(
          sightings.filter(({ list }) => list === table),
          asked[table],
        );
      }
    } catch (error) {
      // So that the next refresh looks as far back as this one did.
      this.now = before;
      throw error;
    }
  }

  /** Takes in what was added, lifted or edited before this call. Calls that wait together share one look. */
  refresh(): Promise<void> {
    return (this.waitingRefresh ??= this.inTurn(() => {
      this.waitingRefresh = undefined;
      return this.catchUp();
    }));
  }

  reread(table: PunishmentTable, ids: number[]): Promise<void> {
    return this.inTurn(() => this.followers[table].reread(ids));
  }

  /** Finds every change, whoever made it. Requests are served between its steps; `pause` gets each one's milliseconds. */
  async sweep(table: PunishmentTable, pause: (spent: number) => Promise<unknown>): Promise<void> {
    const steps = this.followers[table].sweep();
    for (;;) {
      const spent = await this.inTurn(async () => {
        const start = performance.now();
        return (await steps.next()).done ? undefined : performance.now() - start;
      });
      if (spent === undefined) return;
      await pause(spent);
    }
  }

  async countRefusals(): Promise<void> {
    const before = this.now;
    const [{ count }] = await this.db.query<{ count: number }>(
      `select count(*) as count from ${this.db.name("banlog")} where time < ${before}`,
    );
    this.refusals = count > fewRefusals ? { before, count } : { before: 0, count: 0 };
  }
}

const keepers = new WeakMap<Knex, Keeper>();

export function keeperOf(db: Database): Keeper {
  if (db.knex.isTransaction)
    throw new Error("a list cannot be read in a transaction, whose rows may yet be taken back");
  if (!keepers.has(db.knex)) keepers.set(db.knex, new Keeper(db));
  return keepers.get(db.knex)!;
}
