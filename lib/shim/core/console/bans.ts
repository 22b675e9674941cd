import { leadingFloat, leadingInteger } from "../../vm/text.ts";
import type { Client } from "../client.ts";
import type { Server } from "../server.ts";
import { accountOf, steam2 } from "../steam-id.ts";
import type { CommandLine } from "./command-line.ts";

/** The engine's own bans. Each maps to the time at which it ends, which is Infinity for a permanent one. */
export class BanList {
  readonly accounts = new Map<number, number>();
  readonly addresses = new Map<string, number>();

  constructor(private readonly server: Server) {}

  bars({ bot, account, ip }: Client): boolean {
    const end = Math.max(this.accounts.get(account) ?? -1, this.addresses.get(ip) ?? -1);
    return !bot && end > this.server.clock.now;
  }
}

/** The words after the name, split at spaces only, so that an unquoted Steam ID stays whole. */
function fields(line: CommandLine): string[] {
  return line.rest.replaceAll('"', "").trim().split(/\s+/);
}

export function installBanCommands(server: Server): void {
  const { commands, clients, clock, files } = server;
  const { accounts, addresses } = server.use(BanList);
  const print = (text: string): void => server.emit("console", text);
  const endOf = (minutes: string): number =>
    leadingFloat(minutes) > 0 ? clock.now + leadingFloat(minutes) * 60 : Infinity;
  const clientOf = (id: string): Client | undefined =>
    clients.all.find(({ account, bot }) => !bot && account === accountOf(id)) ??
    clients.byUserId(leadingInteger(id.replace(/^#/, "")));
  const permanent = <Key>(bans: Map<Key, number>): Key[] =>
    [...bans.keys()].filter((key) => bans.get(key) === Infinity);
  const list = <Key>(bans: Map<Key, number>, show: (key: Key) => string): void => {
    for (const [key, end] of bans) {
      if (end > clock.now)
        print(`${show(key)} : ${end === Infinity ? "permanent" : `${((end - clock.now) / 60).toFixed(3)} min`}`);
    }
  };

  commands.addServerCommand("kick", (line) => {
    const client = clients.all.find(({ name }) => name.toLowerCase() === line.unquoted.toLowerCase());
    if (client) clients.kick(client, "Kicked by Console");
    else print(`kick: name "${line.unquoted}" not found`);
  });
  commands.addServerCommand("kickid", (line) => {
    const [id, ...reason] = fields(line);
    const client = clientOf(id);
    if (client) clients.kick(client, reason.join(" ") || "Kicked by Console");
    else print(`kickid: "${id}" not found`);
  });
  commands.addServerCommand("banid", (line) => {
    const [minutes, id = "", kick] = fields(line);
    const client = clientOf(id);
    const account = accountOf(id) ?? client?.account;
    if (!account) return print(`banid: "${id}" is neither a Steam ID nor a user id`);
    accounts.set(account, endOf(minutes));
    if (client && kick === "kick") clients.kick(client, "Kicked and banned");
  });
  for (const name of ["addip", "banip"]) {
    commands.addServerCommand(name, (line) => {
      const [minutes, ip = ""] = fields(line);
      if (!/^\d+(\.\d+){3}$/.test(ip)) return print(`${name}: "${ip}" is not an address`);
      addresses.set(ip, endOf(minutes));
      for (const client of clients.all)
        if (!client.bot && client.ip === ip) clients.kick(client, "Added to banned list");
    });
  }
  commands.addServerCommand("removeid", (line) => void accounts.delete(accountOf(fields(line)[0]) ?? 0));
  commands.addServerCommand("removeip", (line) => void addresses.delete(fields(line)[0]));
  commands.addServerCommand("listid", () => list(accounts, (account) => steam2(account)));
  commands.addServerCommand("listip", () => list(addresses, String));
  commands.addServerCommand("writeid", () => {
    files.write(
      "cfg/banned_user.cfg",
      permanent(accounts)
        .map((account) => `banid 0 ${steam2(account)}\r\n`)
        .join(""),
    );
  });
  commands.addServerCommand("writeip", () => {
    files.write(
      "cfg/banned_ip.cfg",
      permanent(addresses)
        .map((ip) => `addip 0 ${ip}\r\n`)
        .join(""),
    );
  });
}
