// Whether the shared database knows this server. If not, its bans carry no server and it loads no admins.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../lib/formats/decode.ts";
import type { Database } from "../db/database.ts";
import { bansSetting } from "../game/settings.ts";
import { addressOf, parseServerAddress, serverRows, type ServerRow } from "../network/servers.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { ok, problem, warning } = findingsOf("server");

export interface Machine {
  /** The server's address, if the owner gave it. */
  serverAddress?: string;
  /** Of the machine that the game folder is on. */
  ips: string[];
}

function configuredId(game: string): number {
  const scripts = ["cfg/autoexec.cfg", "cfg/server.cfg", "cfg/sourcemod/sourcemod.cfg"]
    .map((path) => join(game, path))
    .filter(existsSync);
  const text = scripts.map((file) => decodeText(readFileSync(file))).join("\n");
  const cvar = [...text.matchAll(/^\s*(?:sm_cvar\s+)?sb_id\s+"?(\d+)/gim)].at(-1)?.[1];
  return Number(cvar ?? bansSetting(game, "ServerID") ?? -1);
}

function loadsAdmins(game: string): boolean {
  return !/^(0|false|no|off)$/i.test(bansSetting(game, "EnableAdmins") ?? "1");
}

async function hasAdmins(db: Database, { sid }: ServerRow): Promise<boolean> {
  const groups = db.table("servers_groups").where("server_id", sid).select("group_id");
  return (
    (await db.table("admins_servers_groups").where("server_id", sid).orWhereIn("srv_group_id", groups).first()) !==
    undefined
  );
}

async function registered(db: Database, game: string, matches: ServerRow[]): Promise<Finding[]> {
  const findings = [ok(`registered as ${matches.map((row) => `server ${row.sid} (${addressOf(row)})`).join(" or ")}`)];
  if (matches.length === 1 && loadsAdmins(game) && !(await hasAdmins(db, matches[0]))) {
    findings.push(
      warning(
        "no admin has rights on this server",
        `run \`typepawn admins add\`, or \`typepawn servers change ${matches[0].sid} --group NAME\``,
      ),
    );
  }
  return findings;
}

export async function checkRegistration(db: Database, game: string, machine: Machine): Promise<Finding[]> {
  const servers = await serverRows(db);
  const id = configuredId(game);
  const register = "run `typepawn servers add HOST:PORT`, and put the number it shows in ServerID in sourcebans.cfg";
  if (id >= 0) {
    const matches = servers.filter(({ sid }) => sid === id);
    return matches.length > 0
      ? registered(db, game, matches)
      : [problem(`this server is not registered: its id is ${id}, and there is no such server`, register)];
  }
  const given = machine.serverAddress === undefined ? undefined : parseServerAddress(machine.serverAddress);
  const statedIp = bansSetting(game, "ServerIP") ?? given?.ip;
  const ips = statedIp ? [statedIp] : machine.ips;
  const matches = servers.filter(({ ip, port }) => ips.includes(ip) && (!given || given.port === port));
  if (matches.length > 0) return registered(db, game, matches);
  if (/^[12]$/.test(bansSetting(game, "AutoAddServer") ?? ""))
    return [ok("not registered yet; AutoAddServer does that at the next start")];
  if (statedIp || servers.length === 0)
    return [
      problem(
        `this server is not registered${statedIp ? `: no server is at ${statedIp}${given ? `:${given.port}` : ""}` : ""}`,
        register,
      ),
    ];
  return [
    warning(
      "this server may not be registered: none is at an address of this machine",
      `pass --address to be sure; behind NAT set ServerIP; or ${register}`,
    ),
  ];
}
