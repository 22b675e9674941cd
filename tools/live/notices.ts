// What the panel tells live servers after a change. Only checked IDs, addresses and numbers enter a command.
import { isIPv4 } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import type { Database } from "../db/database.ts";
import type { Edit } from "../network/amend.ts";
import { toSteam2 } from "../network/identity.ts";
import { blockType, type Punishment, type PunishmentTable } from "../network/punishments.ts";
import { addressOf, type ServerRow } from "../network/servers.ts";
import { kickCommand, playersOn, type OnlinePlayer } from "./players.ts";
import { withRcon, type Rcon } from "./rcon.ts";

/** Brings one server up to date, and says what it did. */
export type Notice = (rcon: Rcon, server: ServerRow) => Promise<string>;

export interface Delivery {
  server: number;
  address: string;
  outcome: "told" | "skipped" | "failed";
  detail: string;
}

/** The engine's only sign that a plugin is missing is its reply to that plugin's command. */
export async function send(rcon: Rcon, command: string): Promise<void> {
  if (!/^\s*Unknown command/im.test(await rcon.run(command))) return;
  const [name] = command.split(" ");
  const plugin = name.startsWith("sc_fw_") ? "sbpp_comms" : name === "sm_rehash" ? "sbpp_main" : undefined;
  throw new Error(plugin ? `${plugin} is not loaded there` : `it has no command ${name}`);
}

/** Finds the punished player, acts, and records the server on the rows as the panel does. */
function onPlayer(
  db: Database,
  table: PunishmentTable,
  rows: Punishment[],
  done: string,
  command: (player: OnlinePlayer) => string,
): Notice {
  const [{ type, steamId, ip }] = rows;
  const wanted = toSteam2(steamId ?? "") ?? null;
  return async (rcon, server) => {
    const online = await playersOn(rcon);
    const players = online.filter((player) => (type === "ip" ? player.ip === ip : player.steamId === wanted));
    if (players.length === 0) return "the player is not there";
    for (const player of players) await send(rcon, command(player));
    await db
      .table(table)
      .whereIn(
        "bid",
        rows.map(({ id }) => id),
      )
      .update({ sid: server.sid });
    return done;
  };
}

/** `link` is where the player can read why, and appeal. */
export function banNotice(bans: Punishment[], db: Database, link?: string): Notice {
  const text = `You have been banned from this server${link ? `. See ${link}` : ""}`;
  return onPlayer(db, "bans", bans, "kicked the player", (player) => kickCommand(player, text));
}

export function blockNotice(blocks: Punishment[], db: Database): Notice {
  const kinds = blocks.reduce((sum, { type }) => sum + (type === "gag" ? blockType.gag : blockType.mute), 0);
  const command = ({ gameId }: OnlinePlayer): string => {
    // The match was loose, so anything but the two forms that games print is sent in ours.
    const id = /^(STEAM_[\d:]+|\[U:1:\d+\])$/.test(gameId) ? gameId : blocks[0].steamId;
    return `sc_fw_block ${kinds} ${blocks[0].seconds} ${id}`;
  };
  return onPlayer(db, "comms", blocks, "blocked the player", command);
}

function liftCommand({ type, steamId, ip }: Punishment, server: ServerRow): string | undefined {
  if (type === "ip") return ip && isIPv4(ip) ? `removeip ${ip}` : undefined;
  const account = toSteam2(steamId ?? "")?.slice("STEAM_0".length);
  if (!account) return undefined;
  const id = `STEAM_${server.steam_universe ?? 0}${account}`;
  return type === "steam" ? `removeid ${id}` : `sc_fw_un${type} ${id}`;
}

export function liftNotice(lifted: Punishment[]): Notice {
  return async (rcon, server) => {
    for (const command of new Set(lifted.flatMap((row) => liftCommand(row, server) ?? []))) await send(rcon, command);
    return "lifted";
  };
}

export const rehashNotice: Notice = async (rcon) => {
  await send(rcon, "sm_rehash");
  return "reloaded its admins";
};

/** The old plugins load their backup file first and rewrite it after, so a removed admin outlives their first rehash. */
export const revokeNotice: Notice = async (rcon, server) => {
  await rehashNotice(rcon, server);
  await pause(1000);
  return rehashNotice(rcon, server);
};

export function together(notices: Notice[]): Notice {
  return async (rcon, server) => {
    const details = new Set<string>();
    for (const notice of notices) details.add(await notice(rcon, server));
    return [...details].join("; ");
  };
}

/** Ends each row as it was and applies it as it is. A server leaves a block that it already has alone. */
export function editNotices(edits: Edit[], db: Database, link?: string): Notice[] {
  return edits.flatMap(({ before, after, secondsLeft }) => {
    if ((["type", "steamId", "ip", "seconds", "state"] as const).every((key) => before[key] === after[key])) return [];
    const apply = after.type === "mute" || after.type === "gag" ? blockNotice : banNotice;
    return [
      ...(before.state === "active" ? [liftNotice([before])] : []),
      ...(after.state === "active" ? [apply([{ ...after, seconds: secondsLeft }], db, link)] : []),
    ];
  });
}

/** Tells the enabled servers, all at once. It never throws: the change is already stored. */
export function deliver(servers: ServerRow[], notice: Notice, seconds: number): Promise<Delivery[]> {
  const tell = async (server: ServerRow): Promise<Delivery> => {
    const place = { server: server.sid, address: addressOf(server) };
    if (!server.rcon) return { ...place, outcome: "skipped", detail: "no RCON password is stored" };
    try {
      return { ...place, outcome: "told", detail: await withRcon(server, seconds, (rcon) => notice(rcon, server)) };
    } catch (error) {
      return { ...place, outcome: "failed", detail: (error as Error).message };
    }
  };
  return Promise.all(servers.filter(({ enabled }) => enabled).map(tell));
}
