// Steam's Web API.
import { fetch, FetchError, steam64, unixTime } from "typepawn/std";
import { appId } from "../game";
import { settings } from "../settings";
import type { Account } from "./accounts";
import { Check, type Facts } from "./checks";
import { refusal, Setback, TOO_MANY_REQUESTS } from "./setbacks";

/** Steam takes 100, but fewer are parsed without a hitch in the game. */
export const BATCH = 32;
const OLD_SECONDS = 30 * 24 * 3600;
const PUBLIC = 3;
const YEARS_BADGE = 1;
const COMMUNITY_BADGE = 2;

interface Summaries {
  response: {
    players: { steamid: string; communityvisibilitystate?: number; profilestate?: number; timecreated?: number }[];
  };
}

interface Bans {
  players: { SteamId: string; VACBanned: boolean; NumberOfVACBans?: number; EconomyBan: string }[];
}

interface Badges {
  response: { player_level?: number; badges?: { badgeid: number; level?: number; appid?: number }[] };
}

interface Games {
  response: { games?: { appid: number; playtime_forever?: number }[] };
}

export function steamKey(): string {
  return settings.steamKey.value.trim();
}

async function call(method: string, query: Record<string, string>): Promise<string> {
  const api = settings.steamApi.value.trim().replace(/\/+$/, "");
  const response = await fetch(`${api}/${method}/`, { query: { key: steamKey(), ...query } });
  const { status } = response;
  if (status === 401 || status === 403) throw refusal(response, true, `; check ${settings.steamKey.name}`);
  if (status !== 200) throw refusal(response, status === TOO_MANY_REQUESTS || status === 503);
  return response.text();
}

function learn(account: Account, check: Check, facts: Facts | undefined): void {
  account.learn(check, facts);
  if (facts !== undefined) account.uncached.push(check);
}

function idsOf(accounts: readonly Account[]): Record<string, string> {
  return { steamids: accounts.map(({ id }) => steam64(id)).join(",") };
}

export async function askProfiles(accounts: readonly Account[]): Promise<void> {
  const { response } = JSON.parse(await call("ISteamUser/GetPlayerSummaries/v2", idsOf(accounts))) as Summaries;
  for (const account of accounts) {
    const id = steam64(account.id);
    const profile = response.players.find(({ steamid }) => steamid === id);
    const created = profile?.timecreated ?? 0;
    learn(
      account,
      Check.Profile,
      profile && {
        isPublic: profile.communityvisibilitystate === PUBLIC,
        isSetUp: profile.profilestate === 1,
        isOld: created > 0 && unixTime() - created >= OLD_SECONDS,
      },
    );
  }
}

export async function askBans(accounts: readonly Account[]): Promise<void> {
  const { players } = JSON.parse(await call("ISteamUser/GetPlayerBans/v1", idsOf(accounts))) as Bans;
  for (const account of accounts) {
    const id = steam64(account.id);
    const bans = players.find(({ SteamId }) => SteamId === id);
    learn(
      account,
      Check.Bans,
      bans && {
        hasVacBan: bans.VACBanned || (bans.NumberOfVACBans ?? 0) > 0,
        hasTradeBan: bans.EconomyBan !== "none",
      },
    );
  }
}

/** What a private profile hides counts as 0. */
export async function askBadges(account: Account): Promise<void> {
  const query: Record<string, string> = { steamid: steam64(account.id) };
  try {
    const { response } = JSON.parse(await call("IPlayerService/GetBadges/v1", query)) as Badges;
    const levelOf = (id: number): number =>
      response.badges?.find(({ badgeid, appid }) => badgeid === id && appid === undefined)?.level ?? 0;
    learn(account, Check.Badges, {
      level: response.player_level ?? 0,
      badge: levelOf(COMMUNITY_BADGE),
      isOld: levelOf(YEARS_BADGE) > 0,
    });
  } catch (error) {
    if (!(error instanceof FetchError && error.kind === "too large")) throw error;
    // A collector's list of badges would take too long to read.
    const { response } = JSON.parse(await call("IPlayerService/GetSteamLevel/v1", query)) as Badges;
    learn(account, Check.Badges, { level: response.player_level ?? 0 });
  }
}

export async function askHours(account: Account): Promise<void> {
  if (appId === undefined) throw new Setback("steam.inf in the game folder names no appID", true);
  const query: Record<string, string> = {
    steamid: steam64(account.id),
    include_played_free_games: "1",
    "appids_filter[0]": `${appId}`,
  };
  const { response } = JSON.parse(await call("IPlayerService/GetOwnedGames/v1", query)) as Games;
  const minutes = response.games?.find(({ appid }) => appid === appId)?.playtime_forever ?? 0;
  learn(account, Check.Hours, { hours: Math.trunc(minutes / 60) });
}
