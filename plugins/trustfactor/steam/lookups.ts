// Who is asked what. With a key that is the cache and then Steam; with only an address, the script.
import { settings } from "../settings";
import type { Account } from "./accounts";
import { readCache, writeCache } from "./cache";
import { Check, checks, isOn } from "./checks";
import { askScript, scriptAddress } from "./script";
import { Source } from "./source";
import { askBadges, askBans, askHours, askProfiles, BATCH, steamKey } from "./web-api";

let route: "steam" | "script" | "none" = "none";

function lacks(account: Account, check: Check): boolean {
  return !account.answers.has(check) && isOn(check);
}

function lacksAny(account: Account): boolean {
  return checks.some((check) => lacks(account, check));
}

function steam(
  method: string,
  check: Check,
  batch: number,
  ask: (accounts: readonly Account[]) => Promise<void>,
): Source {
  return new Source({
    name: `Steam's ${method}`,
    batch,
    ask,
    wants: (account) => route === "steam" && account.hasTriedCache && lacks(account, check),
  });
}

const sources = [
  new Source({
    name: "The cache",
    batch: BATCH,
    ask: readCache,
    wants: (account) => route === "steam" && !account.hasTriedCache && lacksAny(account),
  }),
  steam("GetPlayerSummaries", Check.Profile, BATCH, askProfiles),
  steam("GetPlayerBans", Check.Bans, BATCH, askBans),
  steam("GetBadges", Check.Badges, 1, (accounts) => askBadges(accounts[0])),
  steam("GetOwnedGames", Check.Hours, 1, (accounts) => askHours(accounts[0])),
  new Source({
    name: "The script",
    batch: 1,
    ask: (accounts) => askScript(accounts[0]),
    wants: (account) => route === "script" && lacksAny(account),
  }),
];

const cacheWriter = new Source({
  name: "The cache",
  batch: BATCH,
  ask: writeCache,
  wants: ({ uncached }) => uncached.length > 0,
});

function chooseRoute(): void {
  route = steamKey() !== "" ? "steam" : scriptAddress() !== "" ? "script" : "none";
  for (const source of sources) source.retryNow();
}

chooseRoute();
for (const cvar of [settings.steamKey, settings.steamApi, settings.script]) cvar.onChange(chooseRoute);

/** Starts whatever calls these accounts still need. Each that ends announces news. */
export function lookUp(present: readonly Account[]): void {
  for (const source of sources) source.lookUp(present);
  cacheWriter.lookUp(present);
}

export function isAwaited(account: Account): boolean {
  return sources.some((source) => source.isAwaited(account));
}
