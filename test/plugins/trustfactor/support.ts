import {
  type JoinOptions,
  type Player,
  restInPawn,
  type ServerOptions,
  type TestServer,
} from "../../../lib/shim/index.ts";
import { Web, type WebReply, type WebRequest } from "../../../lib/shim/index.ts";
import { toSteam64 } from "../../../tools/network/identity.ts";
import { compiled } from "../../support/compile.ts";

export const trustfactor = () => compiled("plugins/trustfactor/index.ts");

export const LETTERS = "tfdpslgobveac";
export const KEY = "0123456789ABCDEF0123456789ABCDEF";
export const STEAM = "http://127.0.0.1:9/steam";
export const APP = 550;

export const lettersOf = (flags: unknown) => [...LETTERS].filter((_, bit) => Number(flags) & (1 << bit)).join("");

export function cvars(values: Record<string, string | number>) {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [`sm_trustfactor_${name}`, value]));
}

export const allChecks = { checkprofile: 1, checksteamlvl: 1, checkgametime: 1, checkbans: 1, steamapi: STEAM };

/** Options for a server that has a key, and asks the stand-in everything. */
export function withKey(more: Record<string, string | number> = {}) {
  return {
    plugins: [trustfactor()],
    extensions: [restInPawn],
    files: { "steam.inf": `PatchVersion=2.2.4.3\r\nappID=${APP}\r\n` },
    cvars: cvars({ ...allChecks, apikey: KEY, ...more }),
    seed: undefined,
  } satisfies ServerOptions;
}

/** Undefined until the player is rated. */
export function flagsOf(server: TestServer, player: Player) {
  return server.callNative("IsClientTrustFactorLoaded", player)
    ? lettersOf(server.callNative("GetClientTrustFactors", player))
    : undefined;
}

export const valueOf = (server: TestServer, player: Player, letter: string) =>
  server.callNative("GetClientTrustFactorValue", player, 1 << LETTERS.indexOf(letter));

/** Joins, and waits for less than the plugin's patience. */
export function arrive(server: TestServer, name: string, options: JoinOptions = {}) {
  const player = server.join(name, options);
  server.advance(6);
  return player;
}

export function watch(server: TestServer) {
  const [loaded, changed] = ["Loaded", "Changed"].map((name) => server.watchForward(`OnClientTrustFactor${name}`));
  return {
    loaded: () => loaded.splice(0).map(([, flags]) => lettersOf(flags)),
    changed: () => changed.splice(0).map(([, before, after]) => `${lettersOf(before)}>${lettersOf(after)}`),
  };
}

/** Just enough for every flag that comes from Steam. */
const usual = {
  visibility: 3,
  days: 30,
  level: 2,
  badge: 1,
  years: 0,
  minutes: 24 * 60,
  vacBans: 0,
  economy: "none",
  cards: 1,
};

/** Steam's Web API, as its manual and its users describe it. */
export class SteamStandIn {
  /** Answers in Steam's place if it gives a reply. */
  trouble: (request: WebRequest) => WebReply | undefined = () => undefined;
  private readonly people = new Map<string, Partial<typeof usual> | null>();

  /** With no server, the test hands each address to `answer` itself. */
  constructor(private readonly server?: TestServer) {
    server?.use(Web).serve(STEAM, (request) => this.trouble(request) ?? this.answer(request.url));
  }

  /** Null is an account that Steam does not know. */
  set(steamId: string, person: Partial<typeof usual> | null) {
    this.people.set(toSteam64(steamId), person);
  }

  calls(method = "") {
    return this.server!.use(Web).requests.filter(({ url }) => url.pathname.includes(method));
  }

  answer({ pathname, searchParams: query }: URL): WebReply {
    if (query.get("key") !== KEY)
      return { status: pathname.includes("ISteamUser") ? 403 : 401, body: `<html>Bad key ${query.get("key")}</html>` };
    const ids = (query.get("steamids") ?? query.get("steamid") ?? "").split(",");
    // In another order than asked, as Steam does.
    const known = ids
      .filter((id) => this.people.get(id) !== null)
      .map((id) => ({ id, ...usual, ...this.people.get(id) }))
      .reverse();
    const open = known.find(({ visibility }) => visibility === 3);
    const now = this.server?.clock.unixTime ?? Math.floor(Date.now() / 1000) - 600;
    switch (pathname.replace("/steam", "")) {
      case "/ISteamUser/GetPlayerSummaries/v2/": {
        const players = known.map(({ id, visibility, days }) => ({
          steamid: id,
          personaname: "☃",
          communityvisibilitystate: visibility,
          profilestate: 1,
          timecreated: visibility === 3 ? now - days * 86400 : undefined,
        }));
        return { json: { response: { players } } };
      }
      case "/ISteamUser/GetPlayerBans/v1/": {
        const players = known.map(({ id, vacBans, economy }) => ({
          SteamId: id,
          CommunityBanned: true,
          VACBanned: vacBans > 0,
          NumberOfVACBans: vacBans,
          NumberOfGameBans: 1,
          EconomyBan: economy,
        }));
        return { json: { players } };
      }
      case "/IPlayerService/GetBadges/v1/": {
        if (!open) return { json: { response: {} } };
        const card = { badgeid: 2, appid: 440, level: 5, communityitemid: "12345678901", xp: 500 };
        const badges = [
          ...Array(open.cards).fill(card),
          { badgeid: 2, level: open.badge },
          ...(open.years ? [{ badgeid: 1, level: open.years }] : []),
        ];
        return { json: { response: { badges, player_level: open.level } } };
      }
      case "/IPlayerService/GetSteamLevel/v1/":
        return { json: { response: { player_level: open?.level } } };
      case "/IPlayerService/GetOwnedGames/v1/": {
        const games = [
          { appid: 10, playtime_forever: 99999 },
          { appid: APP, playtime_forever: open?.minutes },
        ];
        const wanted = query.get("appids_filter[0]");
        return {
          json: { response: open ? { games: games.filter(({ appid }) => !wanted || `${appid}` === wanted) } : {} },
        };
      }
      default:
        return { status: 404, body: "<html>Not Found</html>" };
    }
  }
}
