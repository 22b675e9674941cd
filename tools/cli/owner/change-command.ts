// The commands that change the database and then tell the live servers.
import { userInfo } from "node:os";
import type { Command } from "commander";
import type { Database } from "../../db/database.ts";
import { deliver, type Delivery, type Notice } from "../../live/notices.ts";
import { issuerNamed } from "../../network/admins.ts";
import { change, consoleIssuer, type Change, type Issuer } from "../../network/change.ts";
import { serverRows, type ServerRow } from "../../network/servers.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./database-command.ts";
import { timeoutOption } from "./options.ts";
import { exitCode, print, printJson, printTable, warn, type Columns } from "./output.ts";

export interface ChangeOptions extends DatabaseOptions {
  as?: string;
  notify: boolean;
  timeout: number;
}

export function issuedCommand(parent: Command, usage: string, description: string): Command {
  return databaseCommand(parent, usage, description).option(
    "--as <admin>",
    "act and be logged as this admin (default: the console)",
  );
}

export function changeCommand(parent: Command, usage: string, description: string): Command {
  return issuedCommand(parent, usage, description)
    .option("--no-notify", "do not tell the live servers over RCON")
    .addOption(timeoutOption())
    .addHelpText(
      "after",
      "\nExits 0 when done, 1 when nothing was changed, 2 when the change is stored but a server did not answer.",
    );
}

function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    return "unknown"; // A container's user may have no name.
  }
}

export async function issuerOf(db: Database, options: { as?: string }): Promise<Issuer> {
  const issuer = options.as === undefined ? consoleIssuer : await issuerNamed(db, options.as);
  return { ...issuer, through: `typepawn, run by ${systemUser()}` };
}

export async function tellServers(
  options: ChangeOptions,
  servers: ServerRow[],
  notice: Notice | undefined,
): Promise<Delivery[]> {
  const deliveries = options.notify && notice ? await deliver(servers, notice, options.timeout) : [];
  for (const { server, address, outcome, detail } of deliveries) {
    const place = `Server ${server} (${address})`;
    if (outcome === "failed") {
      warn(`${place} was not told: ${detail}. The change is stored.`);
      process.exitCode = exitCode.unanswered;
    } else if (!options.json) print(`${place}${outcome === "skipped" ? " was not told" : ""}: ${detail}.`);
  }
  return deliveries;
}

interface Plan<T> {
  /** Heads the table of changed rows. */
  done: string;
  columns: Columns<T>;
  apply(change: Change): Promise<T[]>;
  notice?(rows: T[], db: Database): Notice;
  /** Picks whom to tell, from the servers as they were before the change and as they are after it. */
  audience?(rows: T[], before: ServerRow[], after: ServerRow[]): ServerRow[];
}

export function runChange<T>(options: ChangeOptions, plan: Plan<T>): Promise<void> {
  const work = async (db: Database): Promise<void> => {
    const before = await serverRows(db);
    const changed = await change(db, await issuerOf(db, options), plan.apply);
    if (!options.json) {
      print(plan.done);
      await printTable(changed, plan.columns);
    }
    const audience = plan.audience?.(changed, before, await serverRows(db)) ?? before;
    const servers = await tellServers(options, audience, plan.notice?.(changed, db));
    if (options.json) printJson({ changed, servers });
  };
  return withDatabase(options, work, { writes: true });
}
