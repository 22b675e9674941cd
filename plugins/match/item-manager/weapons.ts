/** In the order of `m_weaponID`, from 1. Higher IDs are claws and other things that nobody picks up. */
// prettier-ignore
const names: readonly string[] = [
  "pistol", "smg", "pumpshotgun", "autoshotgun", "rifle", "hunting_rifle", "smg_silenced", "shotgun_chrome",
  "rifle_desert", "sniper_military", "shotgun_spas", "first_aid_kit", "molotov", "pipe_bomb", "pain_pills", "gascan",
  "propanetank", "oxygentank", "melee", "chainsaw", "grenade_launcher", "ammo_pack", "adrenaline", "defibrillator",
  "vomitjar", "rifle_ak47", "gnome", "cola_bottles", "fireworkcrate", "upgradepack_incendiary",
  "upgradepack_explosive", "pistol_magnum", "smg_mp5", "rifle_sg552", "sniper_awp", "sniper_scout", "rifle_m60",
];

export const WEAPON_PREFIX = "weapon_";
export const SPAWNER_SUFFIX = "_spawn";

/** Named like a weapon's spawner, but there is no such weapon. */
export const AMMO_PILE = "weapon_ammo_spawn";

export function isWeapon(classname: string): boolean {
  return classname.startsWith(WEAPON_PREFIX) && names.includes(classname.slice(WEAPON_PREFIX.length));
}

export function weaponWithId(id: number): string | undefined {
  const name = names[id - 1];
  return name ? WEAPON_PREFIX + name : undefined;
}

/** `weapon_smg` for `weapon_smg_spawn`. */
export function weaponOfSpawner(classname: string): string | undefined {
  if (!classname.endsWith(SPAWNER_SUFFIX)) return undefined;
  const weapon = classname.slice(0, -SPAWNER_SUFFIX.length);
  return isWeapon(weapon) ? weapon : undefined;
}

/** A melee weapon's script is named after its model, but for these. */
const meleeScripts: Record<string, string> = { bat: "baseball_bat", knife_t: "knife" };

export function meleeOfModel(model: string): string {
  const file = model.slice(model.lastIndexOf("/") + 1).toLowerCase();
  const name = file.slice(file.startsWith("w_") ? 2 : 0).replace(".mdl", "");
  return meleeScripts[name] ?? name;
}
