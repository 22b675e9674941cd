import { isIPv4 } from "node:net";
import SteamID from "steamid";
import { Ambiguous } from "./refusals.ts";

const forms = "STEAM_0:1:23, [U:1:47], a 64-bit ID or a /profiles/ link";
const largestAccount = 2 ** 32 - 1;

/** The stored form, `STEAM_0:Y:Z`, of any spelling of a person's ID. */
export function toSteam2(text: string): string | undefined {
  const bare = text
    .trim()
    .toUpperCase()
    .replace(/^(["'])(.*)\1$/, "$2")
    .replace(/^(?:HTTPS?:\/\/)?(?:WWW\.)?STEAMCOMMUNITY\.COM\/PROFILES\/([^/?#]+).*$/, "$1")
    .replace(/^U:1:\d+$/, "[$&]")
    .replace(/^STEAM_\d:/, "STEAM_0:");
  if (!/^(STEAM_0:[01]:\d{1,10}|\[U:1:\d{1,10}\]|7656\d{13})$/.test(bare)) return undefined;
  const id = new SteamID(bare);
  return id.isValidIndividual() && id.accountid <= largestAccount ? id.getSteam2RenderedID() : undefined;
}

export function toSteam64(steamId: string): string {
  return new SteamID(steamId).getSteamID64();
}

export function requireSteam2(text: string): string {
  const id = toSteam2(text);
  if (id) return id;
  if (/^\d[.,]\d+e\+?16$/i.test(text)) {
    throw new Error(
      `"${text}" is a 64-bit ID that a spreadsheet has rounded; enter it again in a column formatted as text`,
    );
  }
  throw new Error(`"${text}" is not a Steam ID: write ${forms}`);
}

/** Every text under which a join check finds this ID: games differ in the digit after `STEAM_`, and an import may have left a line break. */
export function steam2Spellings(steamId: string): string[] {
  const clean = Array.from({ length: 10 }, (_, universe) => `STEAM_${universe}${steamId.slice("STEAM_0".length)}`);
  return [...clean, ...clean.map((id) => `${id}\n`), ...clean.slice(0, 2).flatMap((id) => [`${id}\r\n`, `${id}\r`])];
}

/** With the two forms that SourceBans++ stores as typed, which bar nobody but belong to the person's history. */
export function allSpellings(steamId: string): string[] {
  const id = new SteamID(steamId);
  return [...steam2Spellings(steamId), id.getSteam3RenderedID(), id.getSteamID64()];
}

/** Steam's relays show every player at an address in this range, so it identifies nobody. */
export function isRelayAddress(ip: string): boolean {
  return ip.startsWith("169.254.");
}

export function requireAddress(text: string): string {
  if (!isIPv4(text)) throw new Error(`"${text}" is not an IPv4 address`);
  if (isRelayAddress(text)) throw new Error(`${text} is a Steam relay's address, which unrelated players share`);
  return text;
}

/** Whom a ban is against. With both, it bars the ID and only records the address. */
export interface Target {
  steamId?: string;
  ip?: string;
}

/** `seenAt` is an address to record with a Steam ID. */
export function parseTarget(text: string, seenAt?: string): Target {
  if (!/^\d+\.\d+\./.test(text)) return { steamId: requireSteam2(text), ip: seenAt && requireAddress(seenAt) };
  if (seenAt && seenAt !== text) throw new Ambiguous(`a ban holds one address, and this could be ${text} or ${seenAt}`);
  return { ip: requireAddress(text) };
}
