import { setImmediate as letOthersRun } from "node:timers/promises";
import type { Database } from "../../db/database.ts";
import type { PunishmentTable } from "../punishments.ts";
import { blockNumber } from "./block.ts";
import { Catalogue } from "./catalogue.ts";
import { blockRows } from "./columns.ts";
import { entryOf } from "./entry.ts";
import { blockPrint, lastIdOf, readBlock, readRows, type Sighting } from "./source.ts";

/** A list up to this size is looked over whole at each request, and of a longer one only the last rows. */
const smallList = 200;
const lastRows = 25;

/** Keeps one catalogue like its table. Its caller runs one call or step at a time. */
export class Follower {
  readonly catalogue = new Catalogue();
  /** Each block's checksum from just before it was read. */
  private readonly prints = new Map<number, number>();
  private sighted = new Map<number, Sighting["print"]>();

  constructor(
    private readonly db: Database,
    private readonly table: PunishmentTable,
    private readonly clock: { now: number },
  ) {}

  get rowsToSight(): number {
    return this.catalogue.size <= smallList ? smallList + lastRows : lastRows;
  }

  /** Reads these rows again, and any others that meet `also`. */
  async reread(ids: number[], also?: string): Promise<void> {
    const tests = [...(ids.length > 0 ? [`bid in (${ids.join()})`] : []), ...(also ? [also] : [])];
    if (tests.length === 0) return;
    const rows = await readRows(this.db, this.table, tests.join(" or "));
    const entries = rows.map((row) => entryOf(row, this.clock.now));
    for (const number of this.catalogue.update(ids, entries)) this.prints.delete(number);
  }

  /** `asked` is how many of the last rows were asked for. */
  async follow(sightings: Sighting[], asked: number): Promise<void> {
    const sighted = new Map(sightings.map(({ bid, print }) => [Number(bid), print]));
    const changed = [...new Set([...sighted.keys(), ...this.sighted.keys()])].filter(
      (bid) => sighted.get(bid) !== this.sighted.get(bid),
    );
    const last = sightings.filter((sighting) => sighting.last).map(({ bid }) => Number(bid));
    const known = this.catalogue.lastId;
    const firstSighted = last.length === asked ? Math.min(...last) : known;
    const unseen = firstSighted - known - 1;
    if (unseen > blockRows || changed.length > blockRows) await this.sweepWhole();
    else await this.reread(changed, unseen > 0 ? `(bid > ${known} and bid < ${firstSighted})` : undefined);
    this.sighted = sighted;
    this.catalogue.expire(this.clock.now);
  }

  /** Compares each block with the table, newest first, and reads again those that differ. Pauses after each. */
  async *sweep(): AsyncGenerator<void> {
    const { db, table, catalogue, prints } = this;
    let [done, next] = [Infinity, await lastIdOf(db, table)];
    for (;;) {
      const number = next === null ? -Infinity : blockNumber(next);
      const emptied = number + 1 < done ? catalogue.blockNumbers().filter((gap) => gap > number && gap < done) : [];
      for (const gap of emptied) {
        catalogue.replaceBlock(gap, []);
        prints.delete(gap);
      }
      if (next === null) return;
      yield;
      const { print, before } = await blockPrint(db, table, number);
      if (prints.get(number) !== print) {
        const rows = await readBlock(db, table, number);
        catalogue.replaceBlock(
          number,
          rows.map((row) => entryOf(row, this.clock.now)),
        );
        prints.set(number, print);
      }
      [done, next] = [number, before];
    }
  }

  async sweepWhole(): Promise<void> {
    for (const steps = this.sweep(); !(await steps.next()).done;) await letOthersRun();
  }
}
