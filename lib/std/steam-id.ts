// A Steam account is a 32-bit number. Those above 2^31 are negative here, and print correctly.
import { isDigits } from "./text/strings";

const COLON = 58;
const HUNDRED_MILLION = 100_000_000;
/** Account 0's 64-bit ID, 76561197960265728, split before its last eight digits. */
const BASE_HIGH = 765_611_979;
const BASE_LOW = 60_265_728;

/** The decimal digits of `high` hundred million plus `low` plus the account, read as unsigned. */
function decimalSum(high: number, low: number, account: number): string {
  const half = account >>> 1;
  const lowSum = low + (half % (HUNDRED_MILLION >> 1)) * 2 + (account & 1);
  const highSum = high + Math.trunc(half / (HUNDRED_MILLION >> 1)) + Math.trunc(lowSum / HUNDRED_MILLION);
  const tail = `${lowSum % HUNDRED_MILLION}`;
  return highSum === 0 ? tail : `${highSum}${tail.padStart(8, "0")}`;
}

/** `STEAM_0:1:23`. Games differ in the universe digit, which does not change the account. */
export function steam2(account: number, universe = 0): string {
  return `STEAM_${universe}:${account & 1}:${account >>> 1}`;
}

/** `[U:1:47]` */
export function steam3(account: number): string {
  return `[U:1:${decimalSum(0, 0, account)}]`;
}

/** `76561197960265775` */
export function steam64(account: number): string {
  return decimalSum(BASE_HIGH, BASE_LOW, account);
}

/** The low 32 bits of a decimal number. Callers print the result again, which catches junk and overflow alike. */
function lowBits(digits: string): number {
  let value = 0;
  for (let i = 0; i < digits.length; i++) value = (value * 10 + digits.charCodeAt(i) - 48) | 0;
  return value;
}

function unwrap(text: string, open: string, close: string): string {
  return text.startsWith(open) && text.endsWith(close) ? text.slice(1, -1) : text;
}

function withoutProfileUrl(text: string): string {
  const marker = "STEAMCOMMUNITY.COM/PROFILES/";
  const start = text.indexOf(marker);
  if (start < 0 || !["", "HTTP://", "HTTPS://"].includes(text.slice(0, start).replace("WWW.", ""))) return text;
  return text
    .slice(start + marker.length)
    .split("/")[0]
    .split("?")[0];
}

function accountOf(id: string): number {
  const parts = id.split(":");
  const last = lowBits(parts[parts.length - 1]);
  if (parts.length !== 3) return steam64(last) === id ? last : 0;
  if (parts[0] === "U") return steam3(last) === `[${id}]` ? last : 0;
  const universe = parts[0].slice(-1);
  const account = (last << 1) | (lowBits(parts[1]) & 1);
  return isDigits(universe) && steam2(account, lowBits(universe)) === id ? account : 0;
}

/** Reads the spelling that the engine and databases have, without making any text. 0 for all else. */
function usualAccount(id: string): number {
  const digitsAt = "STEAM_0:0:".length;
  if (id.length <= digitsAt || id.length > digitsAt + 9 || id.indexOf("STEAM_") !== 0) return 0;
  const universe = id.charCodeAt(6) - 48;
  const parity = id.charCodeAt(8) - 48;
  if (universe >> 3 !== 0 || parity >> 1 !== 0 || id.charCodeAt(7) !== COLON || id.charCodeAt(9) !== COLON) return 0;
  let half = 0;
  for (let at = digitsAt; at < id.length; at++) {
    const digit = id.charCodeAt(at) - 48;
    half = half * 10 + digit;
    if (digit < 0 || digit > 9 || half === 0) return 0;
  }
  return (half << 1) | parity;
}

/** The account that a Steam2, Steam3 or 64-bit ID or a profile URL names, in any letter case, quoted or not. */
export function parseSteamId(text: string): number | undefined {
  if (text === "") return undefined;
  const usual = usualAccount(text);
  if (usual !== 0) return usual;
  const id = withoutProfileUrl(unwrap(text.trim(), '"', '"').trim().toUpperCase());
  const account = accountOf(unwrap(id, "[", "]"));
  return account === 0 ? undefined : account;
}
