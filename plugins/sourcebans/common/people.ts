import { isDigits, parseInteger, type Player, steam2 } from "typepawn/std";
import { type Sql, trustedSql } from "typepawn/std/sql";

/** Someone a row is about, who need not be on the server. */
export interface Person {
  /** Steam2, as it will be stored. Empty if only the address is known. */
  steamId: string;
  account: number;
  name: string;
  /** Empty if unknown. */
  ip: string;
}

const DOT = 46;

/** Whether an address needs no respelling, which is quick to find out. */
function isUsualAddress(text: string): boolean {
  let dots = 0;
  let part = -1;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9 && part !== 0 && part <= 25) part = part < 0 ? digit : part * 10 + digit;
    else if (digit + 48 !== DOT || part < 0 || part > 255) return false;
    else {
      dots++;
      part = -1;
    }
  }
  return dots === 3 && part >= 0 && part <= 255;
}

/** The usual spelling of an IPv4 address, or undefined if `text` is not one. */
export function parseAddress(text: string): string | undefined {
  if (isUsualAddress(text)) return text;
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

/**
 * Every way a row may spell an account, as parts of a list in SQL. Asking for them by name lets the database use its
 * index. Each part is under 256 bytes: longer texts lie with the statements, and would break up their room if kept.
 */
export function spellingsOf(account: number): string[] {
  const id = `:${account & 1}:${account >>> 1}`;
  // An import from a list leaves line breaks, which SourceBans++'s regular expression does not see.
  const returns = `'STEAM_0${id}\r\n','STEAM_1${id}\r\n','STEAM_0${id}\r','STEAM_1${id}\r'`;
  return [inEachUniverse(id), inEachUniverse(`${id}\n`), returns];
}

function inEachUniverse(id: string): string {
  const low = `'STEAM_0${id}','STEAM_1${id}','STEAM_2${id}','STEAM_3${id}','STEAM_4${id}'`;
  return `${low},'STEAM_5${id}','STEAM_6${id}','STEAM_7${id}','STEAM_8${id}','STEAM_9${id}'`;
}

/** For `authid IN (…)`. It is made from a number, so it is safe as it is. */
export function spellings(account: number): Sql {
  return trustedSql(spellingsOf(account).join(","));
}
