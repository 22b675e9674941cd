import { atPercent, Button, Team, ZombieClass } from "../../../lib/shim/games/l4d2/index.ts";
import type { Match, MatchOptions } from "../../plugins/match/support.ts";

/** `Who: command`, a number of seconds to wait, or anything else that happens. What a function returns is compared. */
export type Step = string | number | ((match: Match) => unknown);

export interface Script {
  readonly cvars?: MatchOptions["cvars"];
  readonly steps: Step[];
}

type Name = "ana" | "bo" | "cy" | "dee" | "eve";

const ready = ["Ana: sm_ready", "Bo: sm_r", "Cy: sm_toggleready"];
const unfrozen = { l4d_ready_survivor_freeze: 0 };
const nextRound: Step = ({ world }) => world.nextRound();
const endIntro: Step = ({ world }) => world.endIntro();
const changeMap: Step = ({ server }) => server.changeLevel("c1m2_streets");
const leave =
  (name: Name): Step =>
  (game) =>
    game[name].leave();
const join =
  (name: string, team: Team, inGame = true): Step =>
  ({ server }) =>
    void server.join(name, { team, inGame });
const walk =
  (name: Name, percent: number): Step =>
  (game) =>
    game.world.walk(game[name], atPercent(percent));
const wade =
  (name: Name, level: number): Step =>
  (game) =>
    game.world.wade(game[name], level);
const set =
  (name: Name, prop: string, value: number): Step =>
  (game) =>
    game.world.body(game[name]).set(prop, value);
const link =
  (name: Name, prop: string, other: Name): Step =>
  (game) =>
    game.world.body(game[name]).set(prop, game.world.body(game[other]));
const hold =
  (name: Name, buttons: number): Step =>
  (game) =>
    void (game.world.input(game[name]).buttons = buttons);
const call =
  (native: string, ...args: (string | number)[]): Step =>
  ({ server }) =>
    server.callNative(native, ...args);
const earnDistance: Step = ({ world }) => {
  for (let i = 0; i < 8; i++) world.rules.set("m_iVersusDistancePerSurvivor", 10 + i, i);
};

// prettier-ignore
export const scripts: Record<string, Script> = {
  "ready, live and the second half": { cvars: { z_max_player_zombies: 2 }, steps: [join("Fay", Team.Infected), 1, earnDistance, set("ana", "m_idrowndmg", 30), ...ready, 1, "Fay: say !ready", 5, walk("ana", 30), nextRound, 1, earnDistance, ...ready, "Fay: sm_ready", 5] },
  "marks": { steps: ["Ana: sm_ready", "Ana: sm_ready", "Ana: sm_nr", "Ana: sm_unready", "Eve: sm_ready", "Bo: Vote Yes", "Bo: Vote No", "Cy: sm_toggleready", "Cy: sm_toggleready", "Cy: sm_ready", leave("cy"), 1] },
  "cancelling": { cvars: unfrozen, steps: [...ready, 1, "Eve: sm_unready", 1, "Bo: sm_unready", 1, "Bo: sm_ready", 1, "Dee: sm_unready", 5, "Ana: sm_ready", 5] },
  "team changes in the countdown": { steps: [...ready, 1, "Cy: jointeam 1", 1, "Cy: jointeam 3", 1, "Cy: sm_ready", 1, "Eve: sm_spectate", 0.5, leave("dee"), join("Fay", Team.Spectators), 3] },
  "a player leaves in the countdown": { steps: [...ready, 1, leave("bo"), 5] },
  "a newcomer joins a team in the countdown": { steps: [...ready, 1, join("Fay", Team.Infected), 5] },
  "a forced start": { steps: ["Ana: sm_fs", 1, "Dee: sm_forcestart", 1, "Ana: sm_unready", "Cy: jointeam 1", 0.5, "Dee: sm_unready", 2, "console: sm_fs", 1, leave("bo"), 6] },
  "no steps": { cvars: { l4d_ready_delay: 0, l4d_ready_force_extra: 0 }, steps: [...ready, 2, nextRound, 1, "Dee: sm_fs", 2] },
  "one player for each team": { cvars: { l4d_ready_enabled: 3 }, steps: ["Ana: sm_ready", 1, "Cy: sm_ready", 1, "Cy: sm_unready", 1, "Cy: sm_ready", 5] },
  "an unbalanced start": { cvars: { survivor_limit: 4, z_max_player_zombies: 4, l4d_ready_unbalanced_start: 1 }, steps: [...ready, 2, join("Fay", Team.Infected), 1, "Fay: sm_ready", 5] },
  "an automatic start": { cvars: { l4d_ready_enabled: 2, l4d_ready_autostart_wait: 4 }, steps: [join("Fay", Team.Infected, false), 2, ...ready, "Dee: sm_fs", 18, "Ana: sm_unready", 5] },
  "automatic readiness": { cvars: { l4d_ready_autoready: 3 }, steps: [hold("ana", Button.Jump), 1, hold("ana", 0), 3, hold("ana", Button.Duck), 1, "Ana: sm_unready", "Bo: say hello", "Cy: sm_ready", 5] },
  "switched off": { steps: [...ready, 5, "console: l4d_ready_enabled 0", nextRound, 2, "Ana: sm_ready"] },
  "the freeze": { steps: [walk("ana", 1), endIntro, 0.5, walk("ana", 1), "console: l4d_ready_survivor_freeze 0", walk("ana", 1), 1, "console: l4d_ready_survivor_freeze 1", 1] },
  "the saferoom": { cvars: unfrozen, steps: [walk("ana", 1), walk("bo", 5), 1, wade("ana", 2), 1, wade("ana", 3), 1, walk("bo", 1), set("bo", "m_isHangingFromLedge", 1), "Bo: sm_return", "Cy: sm_return", 1] },
  "scavenge": { cvars: { mp_gamemode: "scavenge" }, steps: [endIntro, 1, join("Fay", Team.Spectators), ...ready, 5] },
  "a map change in the countdown": { steps: [...ready, 1, changeMap, 6, ...ready, 5] },
  "the footer": { steps: [call("AddStringToReadyFooter", "one"), call("AddStringToReadyFooter", " "), call("AddStringToReadyFooter", "x".repeat(80)), call("FindIndexOfFooterString", "x".repeat(64)), call("EditFooterStringAtIndex", 0, "uno"), call("EditFooterStringAtIndex", 2, "tres"), call("FindIndexOfFooterString", "one"), call("ToggleReadyPanel", 0, 1), call("ToggleReadyPanel", 1, 1), call("ToggleReadyPanel", 0, 0), ...ready, 5, call("AddStringToReadyFooter", "late"), call("FindIndexOfFooterString", "uno"), call("ToggleReadyPanel", 1, 0), nextRound, call("AddStringToReadyFooter", "anew")] },
  "casters": { steps: ["Cy: sm_cast", 1, "Cy: jointeam 3", 2, "Dee: sm_caster Eve", "Ana: sm_caster Bo", "Ana: sm_notcasting Eve", "Dee: sm_uncast Eve", 4, "Cy: sm_uncast", 4, "Eve: sm_cast", call("IsIDCaster", "STEAM_1:0:105"), changeMap, 1, "Dee: sm_resetcasters"] },
  "the whitelist": { steps: ['Dee: sm_add_caster_id "STEAM_1:0:105"', "Ana: sm_cast", "Eve: sm_cast", 'Dee: sm_remove_caster_id "STEAM_1:0:105"', "Ana: sm_cast", 'Dee: sm_add_caster_id "STEAM_1:0:105"', "Dee: sm_resetcasters", "Bo: sm_cast", 1] },
  "casters' addons": { cvars: { l4d2_addons_eclipse: 0 }, steps: ["Eve: sm_cast", changeMap, 1, "console: caster_disable_addons 1", 4] },
  "an admin kicks the spectators": { steps: [join("Fay", Team.Spectators), "Fay: sm_cast", "Dee: sm_kickspecs", 3] },
  "a vote kicks the spectators": { steps: ["Eve: sm_kickspecs", "Ana: sm_kickspecs", "Bo: Vote Yes", "Cy: Vote No", 3] },
  "a vote fails": { steps: ["Ana: sm_kickspecs", "Bo: Vote No", 19] },
  "swaps": { steps: ["Ana: sm_swapteams", "Dee: sm_swap Ana Cy Eve", 1, "Dee: sm_swapto 3 Eve", "Dee: sm_swapto force 3 Eve", 1, "console: sm_swapteams", 1, "Dee: sm_swapto 4 Ana", "Dee: sm_swapto 1 @all", 1, "Dee: sm_swapto 2 @humans", 1] },
  "spectating": { steps: ["Ana: sm_spectate", "Cy: sm_s", 1, "Eve: sm_spec", 1, "console: sm_allow_spectate_command 0", "Bo: sm_s", 1] },
  "no escape": { steps: [link("ana", "m_queuedPummelAttacker", "cy"), "Ana: sm_s", link("bo", "m_tongueOwner", "cy"), "Bo: sm_s", set("cy", "m_zombieClass", ZombieClass.Jockey), link("cy", "m_jockeyVictim", "ana"), "Cy: jointeam 1", set("cy", "m_zombieClass", ZombieClass.Tank), "Cy: sm_s", set("bo", "m_isIncapacitated", 1), "console: sm_blockspecintank 1", "Bo: sm_s", "console: sm_blockspecintank 0", "Bo: sm_s", 1] },
  "bots": { steps: ["console: survivor_limit 4", 1, "console: survivor_limit 3", 1, ({ server }) => server.clients.kick(server.clients.all.find(({ bot }) => bot)!, "Gone"), 1, endIntro, 1, "Dee: sm_fixbots", 1] },
};
