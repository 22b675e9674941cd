import type { Command } from "commander";
import { rehashNotice } from "../live/notices.ts";
import { queryServers, type ServerInfo } from "../live/query.ts";
import type { Change } from "../network/change.ts";
import {
  addressOf,
  addServer,
  changeServer,
  listServers,
  removeServer,
  serverRows,
  type Server,
  type ServerFields,
  type ServerRow,
} from "../network/servers.ts";
import { changeCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./owner/database-command.ts";
import { repeated, secretOption, timeoutOption } from "./owner/options.ts";
import { exitCode, printRows, type Columns } from "./owner/output.ts";

type ServerOptions = ChangeOptions & ServerFields & { group?: string[]; enable?: true; disable?: true };
type Status = { id: number; address: string; online: boolean; error?: string } & Partial<ServerInfo>;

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
  return command
    .option("--game <folder>", "the game's folder name", game)
    .addOption(secretOption("--rcon-password <password>", "lets changes reach the server at once"))
    .addOption(repeated("--group <name>", 'a server group to be in, made if new, or "" for none'))
    .option("--disable", "leave it out of status and of RCON notices");
}

function fieldsOf({ address, game, rconPassword, group, enable, disable }: ServerOptions): ServerFields {
  if (enable && disable) throw new Error("give --enable or --disable, not both");
  return { address, game, rconPassword, groups: group, enabled: disable ? false : enable };
}

/** Only the server itself is told: its admins may now be others. */
function run(options: ChangeOptions, done: string, apply: (change: Change) => Promise<Server[]>): Promise<void> {
  const audience = ([{ id }]: Server[], before: ServerRow[], after: ServerRow[]): ServerRow[] =>
    [...after, ...before].filter(({ sid }) => sid === id).slice(0, 1);
  return runChange(options, { done, columns, apply, notice: () => rehashNotice, audience });
}

async function showStatus(options: DatabaseOptions & { timeout: number }): Promise<void> {
  const servers = (await withDatabase(options, serverRows)).filter(({ enabled }) => enabled);
  const results = await queryServers(servers, options.timeout);
  const rows = results.map((result, index): Status => ({
    id: servers[index].sid,
    address: addressOf(servers[index]),
    online: !("error" in result),
    ...result,
  }));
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
