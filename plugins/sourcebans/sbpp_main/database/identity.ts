// Which row of `servers` this server is.
import { findCvar, gameFolder, intCvar } from "typepawn/std";
import { type Sql, sql } from "typepawn/std/sql";
import { serverPort } from "../../common/instance";
import { AutoAdd, config, reloadConfig } from "../config";
import { fromNowhere, table } from "./tables";

const idCvar = intCvar("sb_id", -1, { description: "This server's id; -1 leaves it to sourcebans.cfg", min: -1 });
idCvar.onChange(() => void reloadConfig());

/** The ids of the servers at this address, by port. */
let idsHere = new Map<number, number>();

/** Negative if it is to be detected. */
export function configuredId(): number {
  return idCvar.value >= 0 ? idCvar.value : config().serverId;
}

/** 0 if there is no such row, or none is known yet. */
export function serverId(): number {
  return configuredId() >= 0 ? configuredId() : (idsHere.get(serverPort()) ?? 0);
}

/** The same for whichever server in this folder has that port. Port 0 stands for this one. */
export function serverIdAt(port: number): number {
  return port === 0 || port === serverPort() ? serverId() : (idsHere.get(port) ?? 0);
}

export function serversHere(): Sql {
  return sql`SELECT sid, port FROM ${table("servers")} WHERE ip = ${serverIp()} ORDER BY sid DESC`;
}

export function noteServersHere(rows: { sid: number; port: number }[]): void {
  idsHere = new Map<number, number>();
  for (const { sid, port } of rows) idsHere.set(port, sid);
}

/** Empty on an engine that does not tell. */
export function serverIp(): string {
  if (config().serverIp !== "") return config().serverIp;
  const packed = findCvar("hostip")?.int ?? 0;
  return packed === 0 ? "" : `${(packed >> 24) & 255}.${(packed >> 16) & 255}.${(packed >> 8) & 255}.${packed & 255}`;
}

export function serverAddress(): string {
  return serverIp() === "" ? "no address" : `${serverIp()}:${serverPort()}`;
}

function ownRow(): Sql {
  return sql`SELECT sid FROM ${table("servers")} WHERE ip = ${serverIp()} AND port = ${serverPort()}`;
}

/** The id as the database will find it when the statement runs. */
export function serverIdInSql(): Sql {
  return configuredId() >= 0 ? sql`${configuredId()}` : sql`COALESCE((${ownRow()} LIMIT 1), 0)`;
}

/** Undefined unless `AutoAddServer` applies. */
export function registration(): Sql | undefined {
  const { autoAdd } = config();
  if (autoAdd === AutoAdd.Off || configuredId() >= 0 || serverIp() === "") return undefined;
  const password = autoAdd === AutoAdd.ServerAndPassword ? (findCvar("rcon_password")?.text ?? "") : "";
  const game = sql`COALESCE((SELECT MIN(mid) FROM ${table("mods")} WHERE modfolder = ${gameFolder()}), 0)`;
  return sql`INSERT INTO ${table("servers")} (ip, port, rcon, modid)
    SELECT ${serverIp()}, ${serverPort()}, ${password}, ${game} ${fromNowhere} WHERE NOT EXISTS (${ownRow()})`;
}

export function identityStatus(): string {
  if (configuredId() >= 0) return `${configuredId()}, from ${idCvar.value >= 0 ? "sb_id" : "sourcebans.cfg"}`;
  return `${serverId()}, ${serverId() === 0 ? "as no server is known" : "found"} at ${serverAddress()}`;
}
