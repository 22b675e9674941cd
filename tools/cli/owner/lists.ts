import type { Command } from "commander";
import { listPunishments, type Punishment, type PunishmentTable } from "../../network/punishments.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./database-command.ts";
import { limitOption } from "./options.ts";
import { printRows, warn, type Columns } from "./output.ts";

export interface ListOptions extends DatabaseOptions {
  limit: number;
}

/** Prints up to the limit, and says so when there is more. */
export async function printLimited<T>(
  options: ListOptions,
  columns: Columns<T>,
  fetch: (limit: number) => Promise<T[]>,
): Promise<void> {
  const rows = await fetch(options.limit + 1);
  await printRows(options, rows.slice(0, options.limit), columns);
  if (rows.length > options.limit) warn(`These are the newest ${options.limit}; --limit shows more.`);
}

/** `list` and `search`, which are the same for bans and comm blocks. */
export function addPunishmentLists(parent: Command, table: PunishmentTable, columns: Columns<Punishment>): void {
  const show = (term: string | undefined, options: ListOptions & { active?: boolean }): Promise<void> =>
    withDatabase(options, (db) =>
      printLimited(options, columns, (limit) => listPunishments(db, table, { term, active: options.active, limit })),
    );
  const commands = [
    databaseCommand(parent, "list", "show the newest").action((options) => show(undefined, options)),
    databaseCommand(
      parent,
      "search <term>",
      "find by Steam ID in any spelling, by address, or by part of a name",
    ).action(show),
  ];
  for (const command of commands) command.option("--active", "only those in force").addOption(limitOption());
}
