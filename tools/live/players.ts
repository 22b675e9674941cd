// Who is on a server, as its `status` command tells it.
import { toSteam2 } from "../network/identity.ts";
import type { Rcon } from "./rcon.ts";

export interface OnlinePlayer {
  userId: string;
  name: string;
  /** As the game spells it. */
  gameId: string;
  /** Absent for a bot, and until Steam has answered. */
  steamId?: string;
  ip?: string;
}

/** A name may hold quotes and imitate the columns, so the ID is what follows a line's last quote. */
export function parseStatus(status: string): OnlinePlayer[] {
  return status.split("\n").flatMap((line) => {
    const [, userId, name, gameId, rest] = /^#\s*(\d+)\s+(?:\d+\s+)?"(.*)"\s+([^\s"]+)([^"]*)$/s.exec(line) ?? [];
    if (!userId) return [];
    return [{ userId, name, gameId, steamId: toSteam2(gameId), ip: /(\d+\.\d+\.\d+\.\d+):\d+/.exec(rest)?.[1] }];
  });
}

export async function playersOn(rcon: Rcon): Promise<OnlinePlayer[]> {
  return parseStatus(await rcon.run("status"));
}

/** As one argument that can neither end the command nor hold a colour code. The engine takes 510 bytes in all. */
function quoted(text: string): string {
  const plain = text
    .replace(/\p{Cc}+/gu, " ")
    .replaceAll('"', "'")
    .replaceAll(";", ",");
  return `"${Buffer.from(plain)
    .toString("utf8", 0, 400)
    .replace(/\ufffd$/, "")}"`;
}

export function kickCommand({ userId }: OnlinePlayer, reason: string): string {
  return `kickid ${userId} ${quoted(reason)}`;
}

export function messageCommand({ userId }: OnlinePlayer, text: string): string {
  return `sm_psay #${userId} ${quoted(text)}`;
}
