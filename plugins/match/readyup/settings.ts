import { FCVAR_NOTIFY, FCVAR_PRINTABLEONLY } from "typepawn/sourcemod";
import { boolCvar, floatCvar, intCvar, textCvar } from "typepawn/std";
import { ruledCvar } from "../common/rules";

export const enabled = intCvar("l4d_ready_enabled", 1, {
  description: "From the next round: 1 everyone readies, 2 auto-start, 3 one per team, 0 off (competitive rules only)",
  min: 0,
  max: 3,
  flags: FCVAR_NOTIFY,
});

export const configName = textCvar("l4d_ready_cfg_name", "", {
  description: "The config's name on the panel",
  flags: FCVAR_NOTIFY | FCVAR_PRINTABLEONLY,
});
export const serverNameCvar = textCvar("l4d_ready_server_cvar", "sn_main_name", {
  description: "The cvar that holds the server's name for the panel; hostname is used if there is no such cvar",
});
export const mostListed = intCvar("l4d_ready_max_players", 12, {
  description: "With more people than this in game, the panel counts the spectators instead of naming them",
  min: 0,
  max: 66,
});

export const disableSpawns = boolCvar("l4d_ready_disable_spawns", false, {
  description: "No special infected spawn during ready-up",
});
export const survivorFreeze = boolCvar("l4d_ready_survivor_freeze", true, {
  description: "1 freezes the survivors during ready-up, and 0 lets them move about the saferoom",
});

export const forcedExtraSteps = ruledCvar(
  "l4d_ready_force_extra",
  { classic: 0, competitive: 2 },
  { description: "Extra countdown steps on a forced start", min: 0 },
);
export const autoStartSteps = intCvar("l4d_ready_autostart_delay", 5, {
  description: "Auto-start: steps before the countdown",
  min: 0,
});
export const autoStartWait = intCvar("l4d_ready_autostart_wait", 20, {
  description: "Auto-start: the most seconds to wait for those who are loading",
  min: 0,
});
export const autoStartShare = floatCvar("l4d_ready_autostart_min", 0.25, {
  description: "Auto-start: the people in game must fill more than this share of the team slots",
  min: 0,
  max: 1,
});
export const unbalancedStart = boolCvar("l4d_ready_unbalanced_start", false, {
  description: "The round can go live with teams that are not full",
});
export const unbalancedMinimum = intCvar("l4d_ready_unbalanced_min", 2, {
  description: "The fewest people on each team for an unbalanced start",
  min: 0,
});
export const autoReadyAfter = intCvar("l4d_ready_autoready", 0, {
  description: "After this many seconds any input readies a player, and nobody can unready; 0 is off",
  min: 0,
});

export const soundsEnabled = boolCvar("l4d_ready_enable_sound", true, { description: "Ready-up plays its sounds" });
export const chuckle = ruledCvar(
  "l4d_ready_chuckle",
  { classic: 1, competitive: 0 },
  { description: "Moustachio chuckles when the round goes live", min: 0, max: 1 },
);
export const secret = ruledCvar(
  "l4d_ready_secret",
  { classic: 0, competitive: 1 },
  { description: "Every sm_ready comes with a battle cry", min: 0, max: 1 },
);
