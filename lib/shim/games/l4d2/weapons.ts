/** In the order of their ids, from 1, each with its world model below `models/`. */
// prettier-ignore
const table: readonly [name: string, model: string][] = [
  ["pistol", "w_pistol_B"], ["smg", "w_smg_uzi"], ["pumpshotgun", "w_shotgun"], ["autoshotgun", "w_autoshot_m4super"],
  ["rifle", "w_rifle_m16a2"], ["hunting_rifle", "w_sniper_mini14"], ["smg_silenced", "w_smg_a"],
  ["shotgun_chrome", "w_pumpshotgun_a"], ["rifle_desert", "w_desert_rifle"], ["sniper_military", "w_sniper_military"],
  ["shotgun_spas", "w_shotgun_spas"], ["first_aid_kit", "w_eq_medkit"], ["molotov", "w_eq_molotov"],
  ["pipe_bomb", "w_eq_pipebomb"], ["pain_pills", "w_eq_painpills"], ["gascan", "props_junk/gascan001a"],
  ["propanetank", "props_junk/propanecanister001a"], ["oxygentank", "props_equipment/oxygentank01"], ["melee", ""],
  ["chainsaw", "weapons/melee/w_chainsaw"], ["grenade_launcher", "w_grenade_launcher"], ["ammo_pack", ""],
  ["adrenaline", "w_eq_adrenaline"], ["defibrillator", "w_eq_defibrillator"], ["vomitjar", "w_eq_bile_flask"],
  ["rifle_ak47", "w_rifle_ak47"], ["gnome", "props_junk/gnome"], ["cola_bottles", "w_cola"],
  ["fireworkcrate", "props_junk/explosive_box001"], ["upgradepack_incendiary", "w_eq_incendiary_ammopack"],
  ["upgradepack_explosive", "w_eq_explosive_ammopack"], ["pistol_magnum", "w_desert_eagle"], ["smg_mp5", "w_smg_mp5"],
  ["rifle_sg552", "w_rifle_sg552"], ["sniper_awp", "w_sniper_awp"], ["sniper_scout", "w_sniper_scout"],
  ["rifle_m60", "w_m60"],
];

function modelPath(model: string): string {
  if (model === "") return "";
  return `models/${model.includes("/") ? "" : "w_models/weapons/"}${model}.mdl`;
}

export interface Weapon {
  readonly id: number;
  readonly classname: string;
  readonly model: string;
}

export const weapons: readonly Weapon[] = table.map(([name, model], i) => ({
  id: i + 1,
  classname: `weapon_${name}`,
  model: modelPath(model),
}));

/** The weapon of a class such as `weapon_smg` or `weapon_smg_spawn`. */
export function weaponOf(classname: string): Weapon | undefined {
  return weapons.find((weapon) => weapon.classname === classname.replace(/_spawn$/, ""));
}

export function meleeModel(script: string): string {
  if (script === "knife") return modelPath("w_knife_t");
  return modelPath(`weapons/melee/w_${script === "baseball_bat" ? "bat" : script}`);
}

/** For `GetPlayerWeaponSlot`, from the second slot on. All the rest are in the first. */
const slots = [
  /pistol|melee|chainsaw/,
  /molotov|pipe_bomb|vomitjar/,
  /first_aid|defibrillator|upgradepack|ammo_pack/,
  /pain_pills|adrenaline/,
  /gascan|tank$|gnome|cola|firework/,
];

export function slotOf(classname: string): number {
  return slots.findIndex((names) => names.test(classname)) + 1;
}
