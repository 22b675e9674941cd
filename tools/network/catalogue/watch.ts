// Finds in the background what a request cannot see cheaply: an old row that another program edited or deleted.
import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "../../db/database.ts";
import { keeperOf, listTables } from "./keeper.ts";
import { readStamps } from "./source.ts";

export interface WatchOptions {
  /** Milliseconds between two looks at whether anything was written. */
  interval?: number;
  /** The share of the time that a sweep may keep the database busy. */
  share?: number;
}

const minute = 60_000;

interface Duty {
  table: string;
  run(): Promise<void>;
  /** The least time between two runs. */
  rest: number;
  stamp?: string;
  ran: number;
}

function isDue({ rest, ran, stamp: before }: Duty, stamp: string | undefined): boolean {
  const waited = performance.now() - ran;
  if (stamp === undefined) return waited >= minute;
  return waited >= (stamp === before ? 60 * minute : rest);
}

/** Loads the lists and keeps them current. Gives the function that stops it. */
export async function watchLists(
  db: Database,
  { interval = 2000, share = 0.05 }: WatchOptions = {},
): Promise<() => Promise<void>> {
  const keeper = keeperOf(db);
  const tables = [...listTables, "banlog"];
  const stopping = new AbortController();
  const wait = (milliseconds: number): Promise<void> =>
    sleep(milliseconds, undefined, { signal: stopping.signal, ref: false });
  const pause = (spent: number): Promise<void> => wait(Math.min(spent / share - spent, 500));

  const first = await readStamps(db, tables);
  await keeper.refresh();
  const duties: Duty[] = [
    ...listTables.map((table) => ({ table, run: () => keeper.sweep(table, pause), rest: 0 })),
    { table: "banlog", run: () => keeper.countRefusals(), rest: 30 * interval },
  ].map((duty) => ({ ...duty, stamp: first.get(duty.table), ran: performance.now() }));

  async function look(): Promise<void> {
    await wait(interval);
    const stamps = await readStamps(db, tables);
    for (const duty of duties.filter((duty) => isDue(duty, stamps.get(duty.table)))) {
      await keeper.refresh();
      await duty.run();
      Object.assign(duty, { stamp: stamps.get(duty.table), ran: performance.now() });
    }
  }

  const watching = (async () => {
    // Requests report an outage. A duty that it cut short is still due afterwards.
    while (!stopping.signal.aborted) await look().catch(() => {});
  })();
  return () => {
    stopping.abort();
    return watching;
  };
}
