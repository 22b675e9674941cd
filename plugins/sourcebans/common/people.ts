import { isDigits, parseInteger, type Player, steam2 } from "typepawn/std";

/** Someone a row is about, who need not be on the server. */
export interface Person {
  /** Steam2, as it will be stored. Empty if only the address is known. */
  steamId: string;
  account: number;
  name: string;
  /** Empty if unknown. */
  ip: string;
}

/** The usual spelling of an IPv4 address, or undefined if `text` is not one. */
export function parseAddress(text: string): string | undefined {
  const parts = text.split(".").map((part) => (isDigits(part) && part.length <= 3 ? (parseInteger(part) ?? 256) : 256));
  return parts.length === 4 && parts.every((part) => part <= 255) ? parts.join(".") : undefined;
}

/** Empty for what names nobody: Steam's relay gives out 169.254.x.x, and some games put other text there. */
export function realAddress(ip: string): string {
  const address = parseAddress(ip) ?? "";
  return address.startsWith("169.254.") || address === "0.0.0.0" ? "" : address;
}

/** Undefined for a bot, on a LAN, and until Steam has confirmed the ID. */
export function personOf(player: Player): Person | undefined {
  const steamId = player.steamId;
  if (steamId === undefined) return undefined;
  return { steamId, account: player.account, name: player.name, ip: realAddress(player.ip) };
}

/** Someone known by a typed Steam ID. */
export function personWithAccount(account: number, name: string): Person {
  return { steamId: steam2(account), account, name, ip: "" };
}

/** Every way a row may spell an account. Asking for them by name lets the database use its index. */
export function spellingsOf(account: number): string[] {
  const spellings: string[] = [];
  const ending = steam2(account).slice("STEAM_0".length);
  for (let universe = 0; universe <= 9; universe++) spellings.push(`STEAM_${universe}${ending}`);
  // An import from a list leaves line breaks, which SourceBans++'s regular expression does not see.
  for (let universe = 0; universe <= 9; universe++) spellings.push(`${spellings[universe]}\n`);
  spellings.push(`${spellings[0]}\r\n`, `${spellings[1]}\r\n`, `${spellings[0]}\r`, `${spellings[1]}\r`);
  return spellings;
}
