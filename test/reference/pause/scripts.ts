import { Button, Team } from "../../../lib/shim/games/l4d2/index.ts";
import type { match } from "../../plugins/pause/support.ts";

export type Match = ReturnType<typeof match>;

/** `Who: command`, a number of seconds to wait, or anything else that happens. */
export type Step = string | number | ((match: Match) => unknown);

const ready = ["Bo: sm_ready", "Cy: sm_unpause"];
const revive: Step = ({ world, ana, bo }) => world.beginRevive(ana, bo);
const revived: Step = ({ world, bo }) => world.finishRevive(bo);
const endRound: Step = ({ world }) => world.endRound();
const nextRound: Step = ({ world }) => world.nextRound();
const changeMap: Step = ({ server }) => server.changeLevel("c1m2_streets");

// prettier-ignore
export const scripts: Record<string, Step[]> = {
  "pause and resume, twice": ["Ana: say !pause", 2, ...ready, 5, "Cy: sm_pause", "Ana: sm_ready", 5, ...ready, 5],
  "those without a say": ["Dee: sm_pause", "console: sm_pause", "Ana: sm_forcepause", 1, "Ana: sm_pause", "Dee: sm_ready", "Cy: sm_ready", 5],
  "a cancelled countdown": ["Ana: sm_pause", ...ready, 2, "Ana: sm_unready", 5, "Bo: sm_toggleready", 1, "Cy: sm_toggleready", 5, "Cy: sm_ready", 5],
  "other delays": ["console: sm_pausedelay 2; sm_unpausedelay 0", "Ana: sm_pause", 1, "Cy: sm_pause", 3, ...ready, 2],
  "a pick-up": [revive, "Cy: sm_pause", 2, revived, 1, ...ready, 5],
  "a pick-up cut short by the round": [revive, "Cy: sm_pause", 1, nextRound, revived, 2, "Cy: sm_pause"],
  "an admin's pause": [revive, "Dee: sm_forcepause", ...ready, 5, "Dee: sm_forceunpause", 1, "Cy: sm_unready", 4],
  "the console's pause": ["console: sm_forcepause", ...ready, 5, "console: sm_forcepause; sm_forceunpause", 1, "Cy: sm_unready", 5],
  "a forced end to a player's pause": ["Ana: sm_pause", "Dee: sm_forceunpause", 1, "Ana: sm_unready", 4],
  sm_onlyforce: ["console: sm_onlyforce 1", "Ana: sm_pause", "console: sm_forcepause", ...ready, 5, "Dee: sm_forceunpause", 5],
  sm_initiatorready: ["console: sm_initiatorready 1", "Ana: sm_pause", ...ready, 5, "Ana: sm_ready", 5],
  "an initiator who leaves": ["console: sm_initiatorready 1", "Ana: sm_pause", ...ready, 1, ({ ana }) => ana.leave(), 5],
  sm_pauselimit: ["console: sm_pauselimit 1", "Ana: sm_pause", ...ready, 5, "Ana: sm_pause", 1, "Bo: sm_pause"],
  "a team that leaves": ["Ana: sm_pause", "Ana: sm_ready", 1, ({ cy }) => cy.leave(), 5],
  "a newcomer": ["Ana: sm_pause", ({ server }) => server.join("Eve", { team: Team.Infected }), "Eve: sm_ready", "Bo: sm_ready", 5],
  spectating: ["Cy: sm_spectate", 2, "Cy: sm_pause", 2, "Cy: sm_pause", "Cy: sm_s", "Cy: callvote RestartGame", ...ready, 5],
  "a client's unpause": ["Ana: sm_pause", "console: sv_pausable 1", "Ana: unpause", ...ready, 5],
  votes: ["Ana: sm_pause", "Dee: callvote RestartGame", ({ ana, dee }) => ana.command(`callvote kick "${dee.userId} x"`), ({ ana, bo }) => ana.command(`callvote kick "${bo.userId} x"`)],
  chat: ["Ana: sm_pause", 0.5, "Ana: say one", 0.5, "Ana: say two", 0.5, "Ana: say_team three", ...ready, 5],
  "a ghost": [({ world, cy }) => (world.input(cy).buttons = Button.Jump), 0.5, "Ana: sm_pause", ...ready, 5],
  "between rounds": [endRound, "Ana: sm_pause", 1, nextRound, "Ana: sm_pause"],
  "the round ends in a pause": ["Ana: sm_pause", 1, endRound, 5],
  "the map ends in a pause": ["Ana: sm_pause", 1, changeMap, 6, "Ana: sm_pause", ...ready, 5],
};
