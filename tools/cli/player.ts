import type { Command } from "commander";
import { playerHistory, type History } from "../network/history.ts";
import { requireSteam2 } from "../network/identity.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./owner/database-command.ts";
import { print, printable, printJson, printTable, type Columns } from "./owner/output.ts";
import { adminColumns, banColumns, blockColumns, reportColumns } from "./owner/views.ts";

async function section<T>(title: string, rows: T[], columns: Columns<T>): Promise<void> {
  print(`\n${title}`);
  await printTable(rows, columns);
}

async function printHistory(history: History): Promise<void> {
  print(`${history.steamId}  ${history.steam3}  ${history.steam64}`);
  print(printable(`Names: ${history.names.join(", ") || "(none)"}`));
  print(printable(`Addresses: ${history.addresses.join(", ") || "(none)"}`));
  print(`Refused joins: ${history.refusedJoins}`);
  if (history.admin) await section("Admin", [history.admin], adminColumns);
  await section("Bans", history.bans, banColumns);
  await section("Mutes and gags", history.comms, blockColumns);
  await section("Reports against", history.reports, reportColumns);
  await section("Reports made", history.reportsMade, reportColumns);
}

export function registerPlayer(program: Command): void {
  databaseCommand(program, "player <steam-id>", "show one person's whole history").action(
    async (id: string, options: DatabaseOptions) => {
      const steamId = requireSteam2(id);
      const history = await withDatabase(options, (db) => playerHistory(db, steamId));
      if (options.json) printJson(history);
      else await printHistory(history);
    },
  );
}
