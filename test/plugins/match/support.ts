import path from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { l4d2Game, type L4D2Options, Team, World } from "../../../lib/shim/games/l4d2/index.ts";
import type { Player, ServerOptions, TestServer } from "../../../lib/shim/index.ts";
import type { Start } from "../../../lib/shim/vitest.ts";
import { compiled } from "../../support/compile.ts";
import { withTranslations } from "../../support/translations.ts";

export const ruleSets = ["classic", "competitive"] as const;
export type RuleSet = (typeof ruleSets)[number];

export const matchPlugins = ["readyup", "caster_system", "playermanagement", "item-manager"] as const;
export type MatchPlugin = (typeof matchPlugins)[number];

/** Long enough for any countdown with default settings. */
export const COUNTDOWN = 6.3;
export const CHEAT_CVARS = ["god", "sb_stop", "sv_infinite_primary_ammo", "director_no_specials"];

export const matchPlugin = (name: MatchPlugin) => compiled(`plugins/match/${name}/index.ts`);

export const shippedFiles = {
  ...withTranslations,
  "cfg/match": path.join(packageRoot, "configs/cfg/match"),
};

export interface MatchOptions extends Omit<ServerOptions, "game"> {
  game?: L4D2Options;
}

/** Two against one: Ana and Bo are survivors and Cy is infected. Dee, an admin, and Eve watch. */
export function match(start: Start, rules: RuleSet, names: MatchPlugin[], options: MatchOptions = {}) {
  const server = start({
    plugins: names.map(matchPlugin),
    ...options,
    game: l4d2Game(options.game),
    cvars: { l4d_ready_rules: rules, survivor_limit: 2, z_max_player_zombies: 1, ...options.cvars },
  });
  const ana = server.join("Ana", { team: Team.Survivors, steamId: "STEAM_1:0:101" });
  const bo = server.join("Bo", { team: Team.Survivors, steamId: "STEAM_1:0:102" });
  const cy = server.join("Cy", { team: Team.Infected, steamId: "STEAM_1:0:103" });
  const dee = server.join("Dee", { team: Team.Spectators, steamId: "STEAM_1:0:104", flags: "bcd", immunity: 10 });
  const eve = server.join("Eve", { team: Team.Spectators, steamId: "STEAM_1:0:105" });
  server.advance(0.5);
  return {
    server,
    world: server.use(World),
    ana,
    bo,
    cy,
    dee,
    eve,
    allReady: () => [ana, bo, cy].forEach((player) => player.command("sm_ready")),
    inReadyUp: () => server.callNative("IsInReady") === 1,
    heard: (player: Player) => player.shown("sound"),
  };
}

export type Match = ReturnType<typeof match>;

export function cheatsOn(server: TestServer): string[] {
  return CHEAT_CVARS.filter((name) => server.cvar(name).int !== 0);
}

const FORWARDS = [
  "OnReadyUpInitiatePre",
  "OnReadyUpInitiate",
  "OnRoundLiveCountdownPre",
  "OnRoundLiveCountdown",
  "OnRoundIsLivePre",
  "OnRoundIsLive",
  "OnReadyCountdownCancelled",
  "OnPlayerReady",
  "OnPlayerUnready",
  "OnCasterRegistered",
  "OnCasterUnregistered",
];

/** A list that grows by a line for each of the plugins' forwards, with clients by name. */
export function watchForwards(server: TestServer): string[] {
  const lines: string[] = [];
  for (const name of FORWARDS) {
    const calls = server.watchForward(name, ["int", "string"]);
    server.forwards.watch(name, () => {
      const [client, reason] = calls.at(-1)!;
      const who = client === undefined ? undefined : server.clients.get(client as number)?.name;
      lines.push([name, who, reason].filter((part) => part !== undefined).join(" "));
    });
  }
  return lines;
}

export function survivorBots(server: TestServer): string[] {
  return server.clients.inGame.filter(({ bot, team }) => bot && team === Team.Survivors).map(({ name }) => name);
}

/** The loose items and spawners of a kind, from the start of the map to its end. */
export function itemsOf(server: TestServer, classname: string) {
  return server
    .use(World)
    .entities.all.filter((entity) => !entity.dying && entity.classname.replace(/_spawn$/, "") === classname)
    .toSorted((a, b) => a.origin[0] - b.origin[0] || a.origin[1] - b.origin[1]);
}
