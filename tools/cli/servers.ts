import type { Command } from "commander";
import { rehashNotice } from "../live/notices.ts";
import { statusOf, type Status } from "../live/status.ts";
import type { Change } from "../network/change.ts";
import {
  addServer,
  changedServer,
  changeServer,
  listServers,
  removeServer,
  serverRows,
  type Server,
  type ServerFields,
} from "../network/servers.ts";
import { changeCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./owner/database-command.ts";
import { repeated, timeoutOption } from "./owner/options.ts";
import { exitCode, printRows, type Columns } from "./owner/output.ts";
import { addSecretOption } from "./owner/secrets.ts";

type ServerOptions = ChangeOptions & ServerFields & { group?: string[]; enable?: true; disable?: true };

const columns: Columns<Server> = {
  ID: (row) => row.id,
  Address: (row) => row.address,
  Game: (row) => row.game,
  Enabled: (row) => row.enabled,
  RCON: (row) => row.hasRconPassword,
  Groups: (row) => row.groups,
};

const statusColumns: Columns<Status> = {
  ID: (row) => row.id,
  Address: (row) => row.address,
  Map: (row) => row.map,
  Players: (row) => (row.online ? `${row.players}/${row.maxPlayers}` : ""),
  Bots: (row) => row.bots,
  Latency: (row) => (row.online ? `${row.latencyMs} ms` : ""),
  Name: (row) => row.name ?? `(${row.error})`,
};

function withFields(command: Command, game?: string): Command {
  command.option("--game <folder>", "the game's folder name", game);
  return addSecretOption(
    command,
    "--rcon-password <password>",
    "RCON password",
    "lets changes reach the server at once",
  )
    .addOption(repeated("--group <name>", 'a server group to be in, made if new, or "" for none'))
    .option("--disable", "leave it out of status and of RCON notices");
}

function fieldsOf({ address, game, rconPassword, group, enable, disable }: ServerOptions): ServerFields {
  if (enable && disable) throw new Error("give --enable or --disable, not both");
  return { address, game, rconPassword, groups: group, enabled: disable ? false : enable };
}

function run(options: ChangeOptions, done: string, apply: (change: Change) => Promise<Server[]>): Promise<void> {
  return runChange(options, { done, columns, apply, notice: () => rehashNotice, audience: changedServer });
}

async function showStatus(options: DatabaseOptions & { timeout: number }): Promise<void> {
  const rows = await statusOf(await withDatabase(options, serverRows), options.timeout);
  await printRows(options, rows, statusColumns);
  if (rows.some(({ online }) => !online)) process.exitCode = exitCode.unanswered;
}

export function registerServers(program: Command): void {
  const servers = program
    .command("servers")
    .description("add, list, change and remove game servers, and see their status");

  databaseCommand(servers, "list", "show the servers").action(async (options: DatabaseOptions) =>
    printRows(options, await withDatabase(options, listServers), columns),
  );

  databaseCommand(servers, "status", "ask every server for its map and players; exits 2 if one does not answer")
    .addOption(timeoutOption())
    .action(showStatus);

  withFields(changeCommand(servers, "add <address>", "register a server, as HOST[:PORT]"), "left4dead2").action(
    (address: string, options: ServerOptions & { game: string }) =>
      run(options, "Added:", (change) => addServer(change, { ...fieldsOf(options), address, game: options.game })),
  );

  withFields(changeCommand(servers, "change <server>", "change a server, given by number or address"))
    .option("--enable", "undo --disable")
    .option("--address <address>", "a new HOST[:PORT]")
    .action((server: string, options: ServerOptions) =>
      run(options, "Changed:", (change) => changeServer(change, server, fieldsOf(options))),
    );

  changeCommand(servers, "remove <server>", "remove a server; its bans stay").action(
    (server: string, options: ChangeOptions) => run(options, "Removed:", (change) => removeServer(change, server)),
  );
}
