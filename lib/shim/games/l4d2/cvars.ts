import { FCVAR_CHEAT, FCVAR_NOTIFY } from "../../core/console/cvars.ts";
import type { Server } from "../../core/server.ts";
import { createCvars, SHARED_CVARS } from "../team-rules.ts";
import { TUNING } from "./tuning.ts";

export type Mode = "coop" | "realism" | "versus" | "survival" | "scavenge";

const modes: readonly Mode[] = ["coop", "realism", "versus", "survival", "scavenge"];

const plain = {
  mp_gamemode: "versus",
  z_difficulty: "Normal",
  versus_force_start_time: 90,
  scavenge_round_setup_time: 45,
  scavenge_round_initial_time: 90,
  sv_vote_timer_duration: 15,
  sv_vote_command_delay: 2,
  sv_noclipduringpause: 0,
};

// prettier-ignore
const reserveAmmo = {
  smg: 650, shotgun: 72, autoshotgun: 90, assaultrifle: 360, huntingrifle: 150, sniperrifle: 180, grenadelauncher: 30,
  m60: 0,
};

const mobIntervals = { easy: [120, 240], normal: [90, 180], hard: [90, 180], expert: [90, 180] };

export function installCvars(server: Server): void {
  const { cvars } = server;
  createCvars(server, SHARED_CVARS);
  createCvars(server, TUNING, FCVAR_CHEAT);
  for (const [name, value] of Object.entries(plain)) cvars.create(name, value);
  for (const name of ["survivor_limit", "z_max_player_zombies"]) cvars.create(name, 4, { min: 1, max: 4 });
  cvars.create("god", 0, { flags: FCVAR_CHEAT | FCVAR_NOTIFY });
  for (const name of ["sb_stop", "director_no_specials", "sv_infinite_primary_ammo"]) {
    cvars.create(name, 0, { flags: FCVAR_CHEAT });
  }
  for (const [kind, most] of Object.entries(reserveAmmo))
    cvars.create(`ammo_${kind}_max`, most, { flags: FCVAR_CHEAT });
  for (const [difficulty, [min, max]] of Object.entries(mobIntervals)) {
    cvars.create(`z_mob_spawn_min_interval_${difficulty}`, min, { flags: FCVAR_CHEAT });
    cvars.create(`z_mob_spawn_max_interval_${difficulty}`, max, { flags: FCVAR_CHEAT });
  }
}

/** The value of one of the game's own cvars. */
export function setting({ cvars }: Server, name: string): number {
  return cvars.find(name)!.float;
}

/** A name that the shim does not know counts as a co-op mutation. */
export function modeOf({ cvars }: Server): Mode {
  return modes.find((mode) => mode === cvars.find("mp_gamemode")!.string) ?? "coop";
}

export function hasInfectedPlayers(server: Server): boolean {
  return modeOf(server) === "versus" || modeOf(server) === "scavenge";
}
