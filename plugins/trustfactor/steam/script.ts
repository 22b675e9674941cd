// The PHP script of the original, which holds a key and a cache of its own.
import { fetch, FetchError, type FetchResponse, steam64 } from "typepawn/std";
import { appId } from "../game";
import { COMPATIBLE_VERSION, settings } from "../settings";
import type { Account } from "./accounts";
import { Check, checks, type Facts, isOn } from "./checks";
import { refusal, Setback, TOO_MANY_REQUESTS } from "./setbacks";

enum Bit {
  SetUp = 1,
  Public = 2,
  Old = 4,
  VacBan = 8,
  TradeBan = 16,
}

/** The original let curl take an address without a scheme. */
export function scriptAddress(): string {
  const address = settings.script.value.trim();
  return address === "" || address.includes("://") ? address : `http://${address}`;
}

/** Format 01 has the badge in the flags' high digit, and knows nothing of bans. */
function factsIn(value: string, check: Check): Facts | undefined {
  const isFirstFormat = value.startsWith("01");
  const hex = (start: number, end: number): number => parseInt(value.slice(start, end), 16) | 0;
  const has = (bit: Bit): boolean => (hex(2, 4) & bit) !== 0;
  const levelAt = isFirstFormat ? 4 : 6;
  switch (check) {
    case Check.Profile:
      return { isPublic: has(Bit.Public), isSetUp: has(Bit.SetUp), isOld: has(Bit.Old) };
    case Check.Badges:
      return { level: hex(levelAt, levelAt + 4), badge: isFirstFormat ? hex(2, 3) : hex(4, 6), isOld: has(Bit.Old) };
    case Check.Hours:
      return { hours: hex(levelAt + 4, levelAt + 12) };
    case Check.Bans:
      return isFirstFormat ? undefined : { hasVacBan: has(Bit.VacBan), hasTradeBan: has(Bit.TradeBan) };
  }
}

/** A script from before May 2025 answers only in plain text, which takes SteamWorks. */
let asksForJson = true;

function bodyOf(response: FetchResponse): string {
  try {
    return response.text().replace("\ufeff", "").trim();
  } catch (error) {
    if (error instanceof FetchError && error.kind === "unreadable") asksForJson = !asksForJson;
    throw error;
  }
}

export async function askScript(account: Account): Promise<void> {
  if (appId === undefined) throw new Setback("steam.inf in the game folder names no appID", true);
  const asked = checks.filter(isOn);
  const response = await fetch(scriptAddress(), {
    query: {
      steamId: steam64(account.id),
      appId: `${appId}`,
      cdata: `${asked.reduce((bits: number, check) => bits | check, 0)}`,
    },
    headers: {
      "X-Trustfactor": COMPATIBLE_VERSION,
      Accept: asksForJson ? "application/json" : "text/plain",
      "User-Agent": `TrustFactor/${COMPATIBLE_VERSION}`,
    },
    maxBytes: 4096,
  });
  if (response.status !== 200) throw refusal(response, response.status === TOO_MANY_REQUESTS);
  const text = bodyOf(response);
  const value = text.startsWith("{") ? (JSON.parse(text) as { value: string }).value : text;
  if (!/^(01|02[\da-f]{2})[\da-f]{14}/i.test(value))
    throw new Setback("the answer is in neither format 01 nor 02", false);
  for (const check of asked) account.learn(check, factsIn(value, check));
}
