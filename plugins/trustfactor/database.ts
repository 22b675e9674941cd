// The database that SourceBans shares among the servers. Ratings go on without it.
import { OnMapEnd } from "typepawn/sourcemod";
import { hasNative, library, readConfigUpToSlip, sourceModPath } from "typepawn/std";
import { type Sql, SqlDatabase, SqlError, sqlName } from "typepawn/std/sql";
import { LOCK_WAIT_SECONDS } from "../sourcebans/common/lock-wait";
import { tablePrefix } from "../sourcebans/common/reads";
import { announceNews } from "./news";
import { createTables } from "./tables";

export const sourceBans = library("sourcebans++", announceNews);

interface Store {
  readonly database: SqlDatabase;
  readonly prefix: string;
  /** Settles once the tables have been made, or that has failed. */
  readonly prepared: Promise<void>;
}

let store: Store | undefined = undefined;
const logged = new Set<string>();

function configuredPrefix(): string {
  if (hasNative("SBPP_LinkPrefix")) return tablePrefix();
  const { root } = readConfigUpToSlip(sourceModPath("configs/sourcebans/sourcebans.cfg"));
  const prefix = root.sections.at(0)?.section("Config").all("DatabasePrefix").at(-1)?.value.trim() ?? "";
  return /^\w{1,32}$/.test(prefix) ? prefix : "sb";
}

async function prepare(database: SqlDatabase, prefix: string): Promise<void> {
  try {
    // This also waits for the connection, which tells the dialect.
    const present = await database.columnsOf(`${prefix}_typepawn_steam`);
    if (present.length === 0) await database.execute(...createTables(database.dialect!, prefix));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (error.kind !== "connection") report("Its tables cannot be made; run `typepawn db migrate`", error);
  }
}

function open(): Store {
  // A file named sourcebans with no bans table would look like a broken one.
  const fallback = sourceBans.loaded ? "sourcebans" : "trustfactor";
  const database = new SqlDatabase({ entry: "sourcebans", fallback, lockWaitSeconds: LOCK_WAIT_SECONDS });
  const prefix = configuredPrefix();
  return { database, prefix, prepared: prepare(database, prefix) };
}

function report(consequence: string, error: SqlError): void {
  if (!logged.has(consequence)) console.error(`${consequence}: ${error.message}`);
  logged.add(consequence);
}

/** By its name without the prefix. */
export function table(name: string): Sql {
  return sqlName(`${(store ??= open()).prefix}_${name}`);
}

/** Gives whether it worked. A failure is logged, with its consequence, once a map. */
export async function withDatabase(
  consequence: string,
  work: (database: SqlDatabase) => Promise<void>,
): Promise<boolean> {
  const { database, prepared } = (store ??= open());
  try {
    await prepared;
    await work(database);
    return true;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    report(consequence, error);
    return false;
  }
}

// Each map connects afresh, and so follows the configs and mends missing tables.
OnMapEnd(() => {
  store?.database.close();
  store = undefined;
  logged.clear();
});
