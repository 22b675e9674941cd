import type { Vector } from "../../core/native-call.ts";
import { atPercent } from "./terrain.ts";

/** An entity that a map places, as in its entity list. */
export interface Spot {
  readonly classname: string;
  readonly origin: Vector;
  readonly keys?: Readonly<Record<string, string>>;
}

/** The spawn flag that keeps the director from removing a `weapon_*_spawn`. */
export const MUST_EXIST = 2;

/** One spot at each of these percentages of the way. The start saferoom ends at 2 and the other begins at 98. */
export function spots(classname: string, percents: readonly number[], keys: Spot["keys"] = {}): Spot[] {
  return percents.map((percent, i) => ({ classname, origin: atPercent(percent, 10 * i), keys }));
}

const always = { spawnflags: String(MUST_EXIST) };

export const defaultSpots: readonly Spot[] = [
  ...spots("weapon_first_aid_kit_spawn", [1, 1, 1, 1, 99, 99, 99, 99], always),
  ...spots("weapon_smg_spawn", [1], { ...always, count: "5" }),
  ...spots("weapon_spawn", [1], { ...always, weapon_selection: "weapon_pumpshotgun", count: "5" }),
  ...spots("weapon_ammo_spawn", [1, 50], always),
  ...spots("weapon_first_aid_kit_spawn", [35, 65]),
  ...spots("weapon_pain_pills_spawn", [10, 20, 30, 40, 50, 60, 70, 80, 90]),
  ...spots("weapon_adrenaline_spawn", [25, 55, 85]),
  ...spots("weapon_pipe_bomb_spawn", [15, 45, 75]),
  ...spots("weapon_molotov_spawn", [22, 62]),
  ...spots("weapon_vomitjar_spawn", [48]),
  ...spots("weapon_defibrillator_spawn", [58]),
  ...spots("weapon_chainsaw_spawn", [68]),
  ...spots("weapon_melee_spawn", [12, 42, 72], { melee_weapon: "fireaxe,crowbar,katana" }),
  ...spots("upgrade_spawn", [52], { laser_sight: "1" }),
  ...spots("prop_physics", [18, 38], { model: "models/props_junk/gascan001a.mdl" }),
  ...spots("prop_physics", [28], { model: "models/props_junk/propanecanister001a.mdl" }),
  ...spots("prop_physics", [33], { model: "models/props_junk/dumpster.mdl" }),
];
