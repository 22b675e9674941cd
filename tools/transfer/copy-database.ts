import { crc32 } from "node:zlib";
import { change, consoleIssuer } from "../network/change.ts";
import type { Progress } from "../../lib/support/progress.ts";
import { describeAddress } from "../db/address.ts";
import { countRows, insertRows, readRows, RefusedRow } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { ledgerTable, migrate } from "../db/migrate.ts";
import type { Value } from "../db/schema/columns.ts";
import { existingTables, requireTransactions } from "../db/schema/inspect.ts";
import { startingRows } from "../db/schema/panel-rows.ts";

export interface CopiedTable {
  table: string;
  rows: number;
  checksum: string;
}

interface Plan {
  /** Each table to copy, with its columns. */
  copies: Map<string, string[]>;
  /** Tables and columns that the target lacks. */
  unknown: string[];
}

/** Adds up the rows' checksums, so the order in which an engine returns them does not matter. */
class Tally {
  rows = 0;
  sum = 0;

  add(batch: Value[][]): void {
    this.rows += batch.length;
    for (const row of batch) this.sum = (this.sum + crc32(JSON.stringify(row))) % 2 ** 48;
  }
}

async function columnsOf(db: Database, table: string): Promise<string[]> {
  return Object.keys(await db.table(table).columnInfo());
}

async function planCopy(from: Database, to: Database): Promise<Plan> {
  const plan: Plan = { copies: new Map(), unknown: [] };
  for (const table of (await existingTables(from)).sort()) {
    if (table.startsWith(ledgerTable)) continue;
    const source = await columnsOf(from, table);
    const target = await columnsOf(to, table);
    if (target.length === 0) {
      plan.unknown.push(from.name(table));
      continue;
    }
    plan.copies.set(
      table,
      source.filter((column) => target.includes(column)),
    );
    plan.unknown.push(
      ...source.filter((column) => !target.includes(column)).map((column) => `${from.name(table)}.${column}`),
    );
  }
  return plan;
}

async function requireUnused(to: Database, names: Iterable<string>): Promise<void> {
  for (const name of names) {
    if ((await countRows(to, name)) > startingRows(name)) {
      throw new Error(
        `${to.name(name)} in ${describeAddress(to.address)} already holds data; copy into a new database`,
      );
    }
  }
}

async function copyTable(
  from: Database,
  to: Database,
  table: string,
  columns: string[],
  progress: Progress,
): Promise<CopiedTable> {
  const total = await countRows(from, table);
  const [sent, stored] = [new Tally(), new Tally()];
  await to.table(table).delete();
  for await (const batch of readRows(from, table, columns)) {
    await insertRows(to, table, columns, batch).catch((error: unknown) => {
      if (!(error instanceof RefusedRow)) throw error;
      const row = `the row of ${from.name(table)} with ${columns[0]} ${error.row[0]}`;
      throw new Error(`${row} does not fit: ${error.reason}. No rows were copied`);
    });
    sent.add(batch);
    progress(`Copying ${table}`, sent.rows, total);
  }
  for await (const batch of readRows(to, table, columns)) {
    stored.add(batch);
    progress(`Verifying ${table}`, stored.rows, total);
  }
  if (stored.rows !== total || stored.sum !== sent.sum) {
    throw new Error(
      `${to.name(table)} does not read back as it was written (${stored.rows} of ${total} rows). No rows were copied`,
    );
  }
  return { table, rows: total, checksum: sent.sum.toString(16) };
}

/** Copies one snapshot in one transaction, which commits only if every table reads back the same. */
export async function copyDatabase(
  source: Database,
  target: Database,
  skipUnknown: boolean,
  progress: Progress,
): Promise<{ tables: CopiedTable[]; skipped: string[] }> {
  if (!(await existingTables(source)).includes("bans")) {
    throw new Error(`${describeAddress(source.address)} has no table ${source.name("bans")}; check --prefix`);
  }
  await requireUnused(target, (await planCopy(source, target)).copies.keys());
  await requireTransactions(target);
  await migrate(target);
  const { copies, unknown } = await planCopy(source, target);
  if (unknown.length > 0 && !skipUnknown) {
    throw new Error(
      `the target has no ${unknown.join(", ")}: create them there, or pass --skip-unknown to leave them behind`,
    );
  }
  return source.transaction((from) =>
    change(target, consoleIssuer, async ({ db: to, audit }) => {
      const copied = [];
      for (const [table, columns] of copies) copied.push(await copyTable(from, to, table, columns, progress));
      await audit("Database Copied", `Copied from ${describeAddress(source.address)}.`);
      return { tables: copied, skipped: unknown };
    }),
  );
}
