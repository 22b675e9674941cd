import { isIPv4 } from "node:net";
import type { Database } from "../db/database.ts";
import { describeFields, type Change } from "./change.ts";
import { decodeField, storedField } from "./entities.ts";
import { requireGameFolder } from "./mods.ts";
import { Missing, Refusal } from "./refusals.ts";
import { requirePermission } from "./rights.ts";
import {
  ensureServerGroup,
  everyServer,
  fillEveryServerGroup,
  findServerGroup,
  requireMayEnrol,
  serverGroupNames,
} from "./server-groups.ts";
import { fitted, parseWhole } from "./text.ts";

/** Holds the RCON password: show `Server` instead. */
export interface ServerRow {
  sid: number;
  ip: string;
  port: number;
  rcon: string;
  enabled: number;
  modfolder: string | null;
  steam_universe: number | null;
}

export interface Server {
  id: number;
  address: string;
  game: string | null;
  enabled: boolean;
  hasRconPassword: boolean;
  groups: string[];
}

export interface ServerFields {
  address?: string;
  game?: string;
  rconPassword?: string;
  enabled?: boolean;
  groups?: string[];
}

export function addressOf({ ip, port }: { ip: string; port: number }): string {
  return `${ip}:${port}`;
}

export function describeServer(server: ServerRow): string {
  return `server ${server.sid} (${addressOf(server)})`;
}

export function parseServerAddress(text: string): { ip: string; port: number } {
  const [, ip, port = "27015"] = /^([a-z0-9.-]+)(?::(.*))?$/i.exec(text) ?? [];
  if (!ip || (/^[\d.]+$/.test(ip) && !isIPv4(ip)))
    throw new Error(`"${text}" is not a server address: write HOST or HOST:PORT`);
  return { ip: fitted(ip.toLowerCase(), "servers", "ip", "address"), port: parseWhole(port, "port", 1, 65535) };
}

export async function serverRows(db: Database): Promise<ServerRow[]> {
  const rows: ServerRow[] = await db
    .table("servers as s")
    .leftJoin(db.name("mods as m"), "m.mid", "s.modid")
    .select("s.*", "modfolder", "steam_universe")
    .orderBy("sid");
  return rows.map((row) => ({ ...row, rcon: decodeField(row.rcon) }));
}

/** A change to a server concerns only that one, whose admins may now be others. It may have been removed. */
export function changedServer([{ id }]: Server[], before: ServerRow[], after: ServerRow[]): ServerRow[] {
  return [...after, ...before].filter(({ sid }) => sid === id).slice(0, 1);
}

/** By number or by address. */
export async function requireServer(db: Database, text: string): Promise<ServerRow> {
  const address = /^\d+$/.test(text) ? undefined : addressOf(parseServerAddress(text));
  const found = (await serverRows(db)).find(
    (row) => row.sid === Number(text) || addressOf(row).toLowerCase() === address,
  );
  if (!found) throw new Refusal(`there is no server ${text}`, "list servers");
  return found;
}

export async function requireServerNumbered(db: Database, id: number): Promise<ServerRow> {
  const found = (await serverRows(db)).find(({ sid }) => sid === id);
  if (!found) throw new Missing(`there is no server ${id}`);
  return found;
}

export async function listServers(db: Database, only?: number): Promise<Server[]> {
  const names = await serverGroupNames(db);
  const members: { server_id: number; group_id: number }[] = await db.table("servers_groups").orderBy("group_id");
  return (await serverRows(db))
    .filter(({ sid }) => only === undefined || sid === only)
    .map((row) => ({
      id: row.sid,
      address: addressOf(row),
      game: row.modfolder,
      enabled: row.enabled !== 0,
      hasRconPassword: row.rcon !== "",
      groups: members
        .filter(({ server_id }) => server_id === row.sid)
        .flatMap(({ group_id }) => names.get(group_id) ?? []),
    }));
}

async function gameNumber(db: Database, modfolder: string): Promise<number> {
  const games: { mid: number; modfolder: string }[] = await db.table("mods").where("mid", ">", 0).orderBy("modfolder");
  const folder = modfolder.toLowerCase() === "l4d2" ? "left4dead2" : modfolder;
  const known = games.find((game) => game.modfolder.toLowerCase() === folder.toLowerCase());
  if (known) return known.mid;
  requireGameFolder(folder);
  return (await db.table("mods").insert({ name: folder, icon: "web.png", modfolder: folder }))[0];
}

async function columnsFor(db: Database, fields: ServerFields, sid = 0): Promise<object> {
  const address = fields.address === undefined ? undefined : parseServerAddress(fields.address);
  const twin = address && (await db.table("servers").where(address).whereNot({ sid }).first("sid"));
  if (twin) throw new Error(`${addressOf(address)} is already server ${twin.sid}`);
  return {
    ...address,
    ...(fields.game !== undefined && { modid: await gameNumber(db, fields.game) }),
    ...(fields.rconPassword !== undefined && {
      rcon: fitted(storedField(fields.rconPassword), "servers", "rcon", "RCON password"),
    }),
    ...(fields.enabled !== undefined && { enabled: Number(fields.enabled) }),
  };
}

async function setGroups(db: Database, server_id: number, names: string[] | undefined): Promise<void> {
  if (names) {
    await db.table("servers_groups").where({ server_id }).delete();
    const ids = new Set<number>();
    for (const name of names.filter(Boolean)) ids.add(await ensureServerGroup(db, name));
    for (const group_id of ids) await db.table("servers_groups").insert({ server_id, group_id });
  }
  if ((await findServerGroup(db, everyServer)) !== undefined) await fillEveryServerGroup(db);
}

export async function addServer(
  { db, issuer, audit }: Change,
  fields: ServerFields & { address: string; game: string },
): Promise<Server[]> {
  requirePermission(issuer, "addServers");
  const [sid] = await db.table("servers").insert({ rcon: "", ...(await columnsFor(db, fields)) });
  await setGroups(db, sid, fields.groups);
  await audit("Server Added", `Server ${sid} (${fields.address}) was added.`);
  return listServers(db, sid);
}

/** Someone who may edit servers need not know their passwords, nor have rights on them. */
async function guardChange(change: Change, row: ServerRow, fields: ServerFields): Promise<void> {
  requirePermission(change.issuer, "editServers");
  if (!change.issuer.account) return;
  const moves = fields.address && addressOf(parseServerAddress(fields.address)) !== addressOf(row).toLowerCase();
  if (moves && row.rcon && fields.rconPassword === undefined)
    throw new Error("give the RCON password again, since it would be sent to the new address");
  const [{ groups }] = await listServers(change.db, row.sid);
  for (const name of fields.groups?.filter((each) => !groups.includes(each)) ?? []) {
    const id = await findServerGroup(change.db, name);
    if (id !== undefined) await requireMayEnrol(change, id, [row.sid]);
  }
}

export async function changeServer(change: Change, server: string, fields: ServerFields): Promise<Server[]> {
  const { db, audit } = change;
  const row = await requireServer(db, server);
  await guardChange(change, row, fields);
  await db
    .table("servers")
    .where("sid", row.sid)
    .update({ port: row.port, ...(await columnsFor(db, fields, row.sid)) });
  await setGroups(db, row.sid, fields.groups);
  await audit("Server Updated", `Server ${row.sid} (${addressOf(row)}) changed: ${describeFields(fields)}`);
  return listServers(db, row.sid);
}

export async function removeServer({ db, issuer, audit }: Change, server: string): Promise<Server[]> {
  requirePermission(issuer, "deleteServers");
  const row = await requireServer(db, server);
  const removed = await listServers(db, row.sid);
  await db.table("servers").where("sid", row.sid).delete();
  await db.table("servers_groups").where("server_id", row.sid).delete();
  await db.table("admins_servers_groups").where("server_id", row.sid).update({ server_id: -1 });
  await audit("Server Deleted", `Server ${row.sid} (${addressOf(row)}) was removed.`);
  return removed;
}
